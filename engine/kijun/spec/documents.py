"""Reads a spec file into its pydantic document, with errors that point into the file."""

import typing
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from kijun.errors import KijunError, Location, Problem, Problems, refuse, suggest
from kijun.spec.base import Document, Part, shape_of
from kijun.spec.edition import Edition
from kijun.spec.fingerprint import Fingerprint
from kijun.spec.model import Library, Model
from kijun.spec.statistics import Statistics
from kijun.spec.study import Study
from kijun.spec.yaml_tree import Scalar, Yaml, YamlMap, decode_yaml, read_bytes

KINDS: dict[str, type[Document]] = {
    "model": Model,
    "library": Library,
    "edition": Edition,
    "statistics": Statistics,
    "study": Study,
}
_EXPECTED = {
    **dict.fromkeys(("dict_type", "model_type", "model_attributes_type"), "a mapping"),
    **dict.fromkeys(("list_type", "tuple_type"), "a list"),
    **dict.fromkeys(("bool_type", "bool_parsing"), "true or false"),
    **dict.fromkeys(("int_type", "int_parsing"), "a whole number"),
    **dict.fromkeys(("float_type", "float_parsing"), "a number"),
}

_Document = TypeVar("_Document", bound=Document, covariant=True)
_Part = TypeVar("_Part", bound=Part)
_Path = Sequence[int | str]


@dataclass(frozen=True)
class Spec(Generic[_Document]):
    """A document and the file that it came from."""

    document: _Document
    path: Path
    fingerprint: Fingerprint
    problems: tuple[Problem, ...] = ()
    """Mistakes in entries that were left out, so that the rest can be checked in the same run."""
    broken: frozenset[str] = frozenset()
    """The names of those entries."""

    def sound(self) -> _Document:
        """The document, unless a part of it could not be read."""
        if self.problems:
            raise KijunError(*self.problems)
        return self.document


def read_spec(path: Path, bundled: bool = False) -> Spec[Document]:
    """Read a spec of any kind."""
    return _spec_of(read_bytes(path), path, bundled)


@lru_cache(maxsize=64)
def _spec_of(content: bytes, path: Path, bundled: bool) -> Spec[Document]:
    file = decode_yaml(content, path)
    root = file.root
    if not isinstance(root, YamlMap):
        hint = "a spec starts with `format: 1`, `kind` and `id`"
        raise refuse("this is not a spec", Location(str(path)), hint)
    kind = root.get(Scalar("kind"))
    if not isinstance(kind, Scalar) or kind not in KINDS:
        message = "`kind` is missing" if kind is None else f"unknown kind {shape_of(kind)}"
        raise refuse(message, (kind or root).at, suggest(str(kind), KINDS, "kinds"))
    problems: tuple[Problem, ...] = ()
    entries: set[tuple[int | str, ...]] = set()
    try:
        document = KINDS[kind].model_validate(root)
    except ValidationError as error:
        problems = _problems(KINDS[kind], root, error)
        entries = {each["loc"][:2] for each in error.errors()}
        for key in root.keys() - _keys(KINDS[kind], ()):
            section = root.pop(key)
            entries.discard((key,))
            entries |= {(key, name) for name in section} if isinstance(section, dict) else set()
        document = _salvage(KINDS[kind], root, entries, problems)
    version = None if document.version is None else str(document.version)
    shown = None if bundled else str(path)
    fingerprint = Fingerprint(str(document.id), file.sha256, str(kind), version, shown)
    return Spec(document, path, fingerprint, problems, frozenset(str(e[1]) for e in entries))


def read_part(kind: type[_Part], tree: Yaml) -> _Part:
    """Read a piece of a spec that stands alone, such as a row of a factor table."""
    try:
        return kind.model_validate(tree)
    except ValidationError as error:
        raise KijunError(*_problems(kind, tree, error)) from None


def _salvage(
    kind: type[Document],
    root: YamlMap,
    entries: set[tuple[int | str, ...]],
    problems: tuple[Problem, ...],
) -> Document:
    if any(len(entry) < 2 for entry in entries):
        raise KijunError(*problems)
    rest: dict[str, Any] = {}
    for key, section in root.items():
        rest[key] = section
        if any(entry[0] == key for entry in entries):
            rest[key] = None
            if isinstance(section, dict):
                rest[key] = {k: v for k, v in section.items() if (key, k) not in entries}
            elif isinstance(section, list):
                rest[key] = [v for i, v in enumerate(section) if (key, i) not in entries]
    try:
        return kind.model_validate(rest)
    except ValidationError:
        raise KijunError(*problems) from None


def _problems(kind: type[Part], root: Yaml, error: ValidationError) -> tuple[Problem, ...]:
    details = error.errors()
    misspelt = {each["loc"][:-1] for each in details if each["type"] == "extra_forbidden"}
    found = Problems()
    for each in details:
        if each["type"] != "missing" or each["loc"][:-1] not in misspelt:
            found.add(_explain(kind, root, each))
    return found.found


def _explain(kind: type[Part], root: Yaml, error: ErrorDetails) -> KijunError:
    path, fault, value = error["loc"], error["type"], error["input"]
    key_at, value_at = _locate(root, path)
    at = key_at if "[key]" in path or not isinstance(value, str) else value_at
    name = next((str(step) for step in reversed(path) if isinstance(step, str)), "this")
    if fault == "extra_forbidden":
        hint = suggest(name, _keys(kind, path[:-1]), "keys")
        if value is None:
            hint = f"inside `{{ }}`, quote a formula or a text that holds a comma\nhelp: {hint}"
        return refuse(f"unknown key `{name}`", key_at, hint)
    if fault == "missing":
        wanted = "a value" if isinstance(path[-1], int) else f"`{name}`"
        return refuse(f"{wanted} is missing here", key_at)
    if fault == "literal_error":
        options = str(error.get("ctx", {})["expected"]).replace(" or ", ", ").replace("'", "")
        hint = suggest(str(value), options.split(", "), "options")
        return refuse(f"`{name}` cannot be {shape_of(value)}", at, hint)
    if fault in _EXPECTED:
        return refuse(f"`{name}` takes {_EXPECTED[fault]}, not {shape_of(value)}", at)
    message, _, advice = error["msg"].removeprefix("Value error, ").partition("\n")
    return refuse(message if fault == "value_error" else f"`{name}`: {message}", at, advice or None)


def _locate(root: Yaml, path: _Path) -> tuple[Location | None, Location | None]:
    """The places of the last key on the path that is in the file, and of its value."""
    node = root
    key_at = value_at = getattr(root, "at", None)
    for step in path:
        if isinstance(node, dict) and step in node:
            key = next(key for key in node if key == step)
            key_at, node = key.at, node[key]
        elif isinstance(node, list) and isinstance(step, int) and step < len(node):
            node = node[step]
            key_at = getattr(node, "at", key_at)
        else:
            continue
        value_at = getattr(node, "at", key_at)
    return key_at, value_at


def _keys(kind: type[BaseModel], path: _Path) -> list[str]:
    """The keys allowed in the mapping at the end of a path."""
    annotation: Any = kind
    for step in path:
        for each in _alternatives(annotation):
            if isinstance(each, type) and issubclass(each, BaseModel):
                if step in each.model_fields:
                    annotation = each.model_fields[str(step)].annotation
            elif arguments := typing.get_args(each):
                annotation = arguments[typing.get_origin(each) is dict]
    models = (each for each in _alternatives(annotation) if hasattr(each, "model_fields"))
    return [field.alias or key for each in models for key, field in each.model_fields.items()]


def _alternatives(annotation: Any) -> Iterator[Any]:
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is None or origin in (dict, list, tuple):
        yield annotation
    else:
        for argument in arguments[:1] if origin is typing.Annotated else arguments:
            yield from _alternatives(argument)
