"""Compiles kernels with numba, if it is installed, once the work pays for it.

A kernel gives the same bits as the numpy code that it stands in for, so it may take over at any
moment, in one thread or process and not in another.
"""

import hashlib
import importlib.util
import os
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

from kijun import cache as disk
from kijun.errors import refuse, suggest

ENVIRONMENT_VARIABLE = "KIJUN_FAST"
MODES = ("auto", "always", "never")
# What each step costs, in seconds. Only their ratio to the savings that callers state matters.
_STARTING, _COMPILING, _LOADING = 1.0, 1.0, 0.02

_lock = threading.Lock()
_repeats: ContextVar[float] = ContextVar("repeats", default=1.0)


@dataclass
class _Account:
    price: float
    lost: float = 0.0
    """Seconds that the kernel would have saved so far."""
    settled: bool = False
    function: Callable[..., None] | None = None


@contextmanager
def repeating(times: float) -> Iterator[None]:
    """Say that each call inside the block is one of so many like it. Nested blocks multiply."""
    token = _repeats.set(times * _repeats.get())
    try:
        yield
    finally:
        _repeats.reset(token)


def enabled() -> bool:
    mode = _mode()
    if mode not in MODES:
        raise refuse(f"{ENVIRONMENT_VARIABLE} is `{mode}`", help=suggest(mode, MODES, "options"))
    if mode == "always" and not _installed():
        hint = "in Kijun's source folder, run: pip install '.[fast]'"
        raise refuse(f"{ENVIRONMENT_VARIABLE}=always needs numba", help=hint)
    return mode != "never" and _installed()


def kernel(source: str, saving: float) -> Callable[..., None] | None:
    """The function `kernel` of a module's source, compiled for its `SIGNATURE`, or None for now.

    `saving` is the seconds that it would take off the call at hand. Ask `enabled` first.
    """
    account, forced = _account(source), _mode() == "always"
    if not account.settled:
        account.lost += saving
        price = account.price + (0 if "numba" in sys.modules else _STARTING)
        if forced or max(account.lost, saving * _repeats.get()) >= price:
            with _lock:
                if not account.settled:
                    account.function, account.settled = _try_to_build(source), True
    return account.function


def _mode() -> str:
    return os.environ.get(ENVIRONMENT_VARIABLE) or "auto"


@cache
def _installed() -> bool:
    return importlib.util.find_spec("numba") is not None


@lru_cache(maxsize=256)
def _account(source: str) -> _Account:
    return _Account(_LOADING if disk.load("kernels", source) else _COMPILING)


def _try_to_build(source: str) -> Callable[..., None] | None:
    try:
        return _build(source)
    except Exception as error:  # such as a numba that does not fit this numpy
        warnings.warn(f"numba failed, so numpy does the work: {error}", stacklevel=1)
        return None


def _build(source: str) -> Callable[..., None] | None:
    """numba trusts its cache files, so they are kept in ours and lent to it for a moment."""
    import numba

    if numba.config.DISABLE_JIT:
        return None
    module = ModuleType(f"kijun_kernel_{hashlib.sha256(source.encode()).hexdigest()[:16]}")
    with tempfile.TemporaryDirectory(prefix="kijun-") as place:
        file, folder = Path(place, f"{module.__name__}.py"), Path(place, "__pycache__")
        file.write_text(source, encoding="utf-8")
        os.utime(file, (1e9, 1e9))  # numba tells a changed source by its time
        folder.mkdir()
        for name, content in (disk.load("kernels", source) or {}).items():
            (folder / name).write_bytes(content)
        exec(compile(source, file, "exec"), module.__dict__)
        sys.modules[module.__name__] = module
        elsewhere, numba.config.CACHE_DIR = numba.config.CACHE_DIR, ""
        try:
            options: dict[str, Any] = {"nogil": True, "cache": True, "error_model": "numpy"}
            function = numba.njit(module.SIGNATURE, **options)(module.kernel)
        finally:
            numba.config.CACHE_DIR = elsewhere
        if function.stats.cache_misses:
            disk.save("kernels", source, {f.name: f.read_bytes() for f in folder.glob("*.nb?")})
    return function  # type: ignore[no-any-return]
