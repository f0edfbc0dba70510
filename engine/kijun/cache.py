"""Results of compilation, kept on disk between runs.

An entry is found by its key and by the state of the engine, and it carries a checksum of both
and of its content. Whatever goes wrong here counts as a miss, and is never an error.
"""

import gc
import hashlib
import importlib.util
import os
import pickle
import sys
import threading
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Literal

from kijun.version import VERSION

ENVIRONMENT_VARIABLE = "KIJUN_CACHE"
MOST_ENTRIES = 256
"""On each shelf. Those written longest ago make room."""
_LIBRARIES = ("numba", "numpy", "pint", "pydantic", "scipy", "sympy")
_SUFFIX = ".kijun"

Shelf = Literal["plans", "units", "kernels"]


def folder() -> Path | None:
    """Where the cache lies, or None if it is switched off."""
    named = os.environ.get(ENVIRONMENT_VARIABLE)
    if named:
        return None if named.lower() == "off" else Path(named)
    from platformdirs import user_cache_path

    return user_cache_path("kijun", appauthor=False)


def load(shelf: Shelf, key: object) -> Any:
    """What was saved under a key, or None. A key is known by its `repr`.

    Callers that load the same content may be handed the same object.
    """
    with suppress(Exception):
        if path := _path(shelf, key):
            with path.open("rb") as stream:
                if not _is_own(os.fstat(stream.fileno())):
                    return None
                checksum, content = stream.read(32), stream.read()
            if checksum == _checksum(path, content):
                return _unpickled(content)
    return None


def save(shelf: Shelf, key: object, value: object) -> None:
    """Keep a value. Another process sees the entry whole or not at all."""
    with suppress(Exception):
        if path := _path(shelf, key):
            content = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            _make_room(path.parent)
            draft = path.with_suffix(f".{os.getpid()}-{threading.get_ident()}{_SUFFIX}")
            try:
                with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as f:
                    f.write(_checksum(path, content) + content)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)


def _path(shelf: Shelf, key: object) -> Path | None:
    if (top := folder()) is None:
        return None
    name = hashlib.sha256(ascii((_engine(), shelf, key)).encode()).hexdigest()
    return top / shelf / f"{name}{_SUFFIX}"


def _checksum(path: Path, content: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + content).digest()


@lru_cache(maxsize=32)
def _unpickled(content: bytes) -> Any:
    """Thousands of new objects set off the garbage collector, which would take most of the time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        return pickle.loads(content)
    finally:
        if collecting:
            gc.enable()


def _is_own(status: os.stat_result) -> bool:
    """Unpickling can run code, so an entry that someone else could have written is not read."""
    if not hasattr(os, "getuid"):
        return True
    return status.st_uid == os.getuid() and not status.st_mode & 0o022


def _make_room(shelf: Path) -> None:
    entries = [entry for entry in os.scandir(shelf) if entry.name.endswith(_SUFFIX)]
    if len(entries) >= MOST_ENTRIES:
        entries.sort(key=lambda entry: entry.stat().st_mtime_ns)
        for entry in entries[: len(entries) - MOST_ENTRIES * 3 // 4]:
            Path(entry.path).unlink(missing_ok=True)


@cache
def _engine() -> str:
    """Changes with the version, with any edit of the engine, and with the libraries it uses."""
    files = [
        os.path.join(parent, name)
        for parent, _, names in os.walk(Path(__file__).parent)
        for name in names
        if name.endswith(".py")
    ]
    found = (importlib.util.find_spec(name) for name in _LIBRARIES)
    files += [each.origin for each in found if each and each.origin]
    states = [(file, (s := os.stat(file)).st_size, s.st_mtime_ns) for file in sorted(files)]
    return hashlib.sha256(ascii((VERSION, sys.version, states)).encode()).hexdigest()
