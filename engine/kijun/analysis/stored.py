"""The compile cache: a plan is used again for as long as its specs are the same.

An entry lists every look-up that its compilation made, and the content that each one found. They
are all made again before the plan is used, so an edit is noticed, and so is a new file that takes
over an id.
"""

import hashlib
import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kijun import cache
from kijun.compiler.plan import Plan
from kijun.errors import KijunError
from kijun.spec.catalogue import Answer, Catalogue, Reference, Request, is_path
from kijun.spec.yaml_tree import read_bytes

if TYPE_CHECKING:
    from kijun.analysis.codes import Factors
    from kijun.compiler.compile import Compiled
    from kijun.spec.documents import Spec


@dataclass(frozen=True)
class Stored:
    plan: Plan
    edition_path: str | None
    """As the user gave it, unless the edition is bundled."""
    compile: Callable[[], "Compiled"]
    origin: object = None
    """Tells the files that it came from, by their places and their content."""


def stored(catalogue: Catalogue, model: Reference, edition: Reference | None) -> Stored | None:
    """The plan that an earlier run compiled from the same specs, if there is one."""
    return _recalled(catalogue, _key(catalogue, model, edition))


def compile_and_store(catalogue: Catalogue, model: Reference, edition: Reference | None) -> Stored:
    from kijun.compiler.compile import compile_specs

    with catalogue.recording() as found:
        models = catalogue.lineage("model", model)
        editions = () if edition is None else catalogue.lineage("edition", edition, models=models)
        compiled = compile_specs(catalogue, models, editions)
    return _kept(_key(catalogue, model, edition), found, compiled)


def with_factors(catalogue: Catalogue, original: Stored, factors: "Factors") -> Stored:
    """An edition with a factor table laid over it. It is kept if the table is a file."""
    name = os.fspath(factors) if isinstance(factors, str | os.PathLike) else None
    digest = _digest(name) if name else None
    key = (original.origin, name, digest) if digest else None
    if key and (known := _recalled(catalogue, key)):
        return known
    from kijun.analysis.modified import modified

    base = original.compile()
    with catalogue.recording() as found:
        changed = modified(catalogue, base, factors)
    # The file may have been saved again since its digest was taken.
    return _kept(key if changed.editions[-1].fingerprint.sha256 == digest else None, found, changed)


def _digest(name: str) -> str | None:
    """Of a file, named as `path` or `path#sheet`. A pipe has none: it can be read only once."""
    with suppress(OSError, KijunError):
        if (path := Path(name if os.path.exists(name) else name.partition("#")[0])).is_file():
            return hashlib.sha256(read_bytes(path)).hexdigest()
    return None


def _recalled(catalogue: Catalogue, key: object) -> Stored | None:
    if (entry := cache.load("plans", key)) is None:
        return None
    answers, plan, edition_path, specs = entry
    if not all(catalogue.confirms(request, answer) for request, answer in answers.items()):
        return None
    return Stored(plan, edition_path, partial(_compile_again, plan, specs), (key, answers))


def _kept(key: object, found: "dict[Request, Spec[Any]]", compiled: "Compiled") -> Stored:
    """`found` holds the look-ups that the compilation made. Without a key nothing is saved."""
    path = compiled.editions[-1].fingerprint.path if compiled.editions else None
    answers = {request: Answer.of(spec) for request, spec in found.items()}
    if key is not None:
        with suppress(Exception):  # what cannot be kept is compiled again next time
            # Pickled apart, because reading them back imports pydantic.
            parts = found, compiled.models, compiled.editions
            specs = pickle.dumps(parts, pickle.HIGHEST_PROTOCOL)
            cache.save("plans", key, (answers, compiled.plan, path, specs))
    return Stored(compiled.plan, path, lambda: compiled, (key, answers))


def _key(catalogue: Catalogue, model: Reference, edition: Reference | None) -> object:
    named = [each for each in (model, edition) if each is not None]
    # Whole paths only keep the entries of different projects apart.
    places = [os.path.abspath(each) for each in (*filter(is_path, named), *catalogue.folders)]
    return [(os.fspath(each), is_path(each)) for each in named], places


def _compile_again(plan: Plan, specs: bytes) -> "Compiled":
    """From the specs as they were: the files may have changed since the plan was handed out."""
    return replace(_from_specs(specs), plan=plan)


@lru_cache(maxsize=16)
def _from_specs(specs: bytes) -> "Compiled":
    from kijun.compiler.compile import compile_specs

    found, models, editions = pickle.loads(specs)
    return compile_specs(_Recorded(found), models, editions)


class _Recorded(Catalogue):
    def __init__(self, found: "dict[Request, Spec[Any]]") -> None:
        super().__init__()
        self._found = found

    def _answer(self, request: Request, at: object) -> "Spec[Any]":
        return self._found[request]
