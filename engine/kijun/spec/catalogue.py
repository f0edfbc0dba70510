"""Turns an id or a path into a spec, and follows `extends`."""

import hashlib
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Self, TypeAlias

from kijun.errors import KijunError, Location, closest, refuse, suggest
from kijun.spec.index import (
    SUFFIXES,
    Entry,
    bundled_entries,
    bundled_folder,
    folder_entries,
    neighbours,
    read_entry,
)
from kijun.spec.yaml_tree import read_bytes
from kijun.text import Label, Note

if TYPE_CHECKING:
    from kijun.spec.documents import Spec

Reference: TypeAlias = str | os.PathLike[str]
"""A catalogue id, optionally pinned as `id@version`, or the path of a file."""

ENVIRONMENT_VARIABLE = "KIJUN_SPECS"
LONGEST_LINEAGE = 50


def is_path(reference: Reference) -> bool:
    return not isinstance(reference, str) or reference.lower().endswith(SUFFIXES)


class Request(NamedTuple):
    """A look-up, with all that decides which file it finds."""

    kind: str
    name: str
    pin: str | None
    is_path: bool
    owners: tuple[str, ...]
    """The models that the spec may belong to, the newest first."""
    near: tuple[Path, ...]
    """The user's files in use, whose neighbours come before the catalogue."""
    beside: Path | None

    @classmethod
    def of(
        cls,
        kind: str,
        reference: Reference,
        models: Sequence["Spec[Any]"],
        beside: "Spec[Any] | None",
    ) -> Self:
        name, pin = str(os.fspath(reference)), None
        if "@" in Path(name).name and not is_path(name):
            name, _, pin = name.rpartition("@")
        return cls(
            str(kind),
            name,
            pin,
            is_path(name) or is_path(reference),
            tuple(model.fingerprint.name for model in reversed(models)),
            tuple(s.path for s in (beside, *reversed(models)) if s and s.fingerprint.path),
            beside.path if beside else None,
        )


class Answer(NamedTuple):
    """The file that a look-up found, and its content."""

    path: Path
    resolved: Path
    sha256: str

    @classmethod
    def of(cls, spec: "Spec[Any]") -> Self:
        return cls(spec.path, spec.path.resolve(), spec.fingerprint.sha256)


class Catalogue:
    """The bundled specs and the user's folders. A spec given by path brings its neighbours."""

    def __init__(self, folders: Reference | Iterable[Reference] = ()) -> None:
        named = [folders] if isinstance(folders, str | os.PathLike) else list(folders)
        named += filter(None, os.environ.get(ENVIRONMENT_VARIABLE, "").split(os.pathsep))
        self.folders = tuple(map(Path, named))
        self.notes: dict[Note, None] = {}
        self.companions: tuple[Entry, ...] = ()
        """Further files that may refer to each other by id."""
        self._read: dict[Path, Spec[Any]] = {}
        self._spellings: dict[Path, Path] = {}
        self._record: dict[Request, Spec[Any]] = {}
        self._confirmed: set[tuple[Request, Answer]] = set()

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        own = (entry for folder in self.folders for entry in folder_entries(folder))
        unique: dict[Path, Entry] = {}
        for entry in (*bundled_entries(), *own):
            unique.setdefault(entry.resolved, entry)
        return tuple(unique.values())

    def load(
        self,
        kind: str,
        reference: Reference,
        *,
        models: Sequence["Spec[Any]"] = (),
        beside: "Spec[Any] | None" = None,
    ) -> "Spec[Any]":
        """The spec that a user, or the spec `beside`, refers to.

        `models` is the lineage of the model that an edition or statistics must belong to.
        """
        at = getattr(reference, "at", None)
        request = Request.of(kind, reference, models, beside)
        spec = self._record[request] = self._answer(request, at)
        text, pin, path = request.name, request.pin, spec.path
        found = spec.fingerprint
        if found.kind != kind:
            raise refuse(f"`{text}` is of kind {found.kind}, not {kind}", at or Location(str(path)))
        if pin is not None and found.version != pin:
            actual = f"is version {found.version}" if found.version else "states no version"
            raise refuse(f"`{text}` is pinned to version {pin}, but it {actual}", at)
        return spec

    def _answer(self, request: Request, at: Location | None) -> "Spec[Any]":
        return self.read(self._locate(request, at))

    def _locate(self, request: Request, at: Location | None) -> Path:
        if not request.is_path:
            return self._find(request, at).path
        path = request.beside.parent / request.name if request.beside else Path(request.name)
        if at and not path.is_file():
            raise refuse(f"there is no file `{path}`", at, "a path starts at this file's folder")
        return path

    @contextmanager
    def recording(self) -> Iterator[dict[Request, "Spec[Any]"]]:
        """Collect the look-ups of a block, in order, with what each one found."""
        self._record = {}
        try:
            yield self._record
        finally:
            self._record = {}

    def confirms(self, request: Request, answer: Answer) -> bool:
        """Whether a look-up finds what it once did. The file counts as read, but is not parsed."""
        if (request, answer) in self._confirmed:  # editions share their model and its libraries
            return True
        try:
            path = self._locate(request, None)
            key = path.resolve()
            if key in self._read:
                return Answer.of(self._read[key]) == answer
            sha256 = hashlib.sha256(read_bytes(path)).hexdigest()
        except KijunError:
            return False
        if same := (self._take_up(path, key), key, sha256) == answer:
            self._confirmed.add((request, answer))
        return same

    def named(self, reference: Reference) -> "Spec[Any]":
        """The spec of any kind with this id or path."""
        text = os.fspath(reference)
        if is_path(reference):
            return self.read(Path(text))
        name = text.partition("@")[0]
        found = [e for e in self.entries if name == e.name] or [
            e for e in self.entries if name == e.id
        ]
        if not found:
            near = closest(name, [each for e in self.entries for each in (e.name, e.id)])
            hint = f"did you mean `{near}`?" if near else "`kijun list` shows what it has"
            raise refuse(f"the catalogue has no `{name}`", help=hint)
        return self.load(found[0].kind, text)

    def require_unique(self, path: Path) -> None:
        """Refuse a file of the catalogue that takes the id of another."""
        entry = next(entry for entry in self.entries if entry.path == path)
        twins = [e for e in self.entries if (e.kind, e.name) == (entry.kind, entry.name)]
        _only(twins, entry.name, entry.version, None)

    def read(self, path: Path) -> "Spec[Any]":
        """The spec in a file, of whatever kind."""
        from kijun.spec.documents import read_spec

        key = path.resolve()
        if key not in self._read:
            spelling = self._spellings.get(key, path)
            self._read[key] = read_spec(spelling, key.is_relative_to(bundled_folder()))
            self._take_up(path, key)
        return self._read[key]

    def _take_up(self, path: Path, key: Path) -> Path:
        """Note that a file is in use, resolved as `key`. Returns its first spelling."""
        if key not in self._spellings:
            self._spellings[key] = path
            own = None if key.is_relative_to(bundled_folder()) else read_entry(path)
            if own and _differs_from_bundled(own):
                english = f"The {own.kind} {own.id} is read from {path}, not the bundled one."
                japanese = f"{own.id} は同梱のものではなく {path} から読みました。"
                self.notes[Note("caution", Label(english, japanese))] = None
        return self._spellings[key]

    def lineage(
        self, kind: str, reference: Reference, *, models: Sequence["Spec[Any]"] = ()
    ) -> tuple["Spec[Any]", ...]:
        """A spec after all that it extends, the oldest first."""
        return self.ancestry(self.load(kind, reference, models=models), models)

    def ancestry(
        self, spec: "Spec[Any]", models: Sequence["Spec[Any]"] = ()
    ) -> tuple["Spec[Any]", ...]:
        chain = [spec]
        while (parent := getattr(chain[0].document, "extends", None)) is not None:
            # A spec of a parent model must not extend its namesake in the model being run.
            own = models[: self._owner(chain[0], models) + 1] if models else ()
            extended = self.load(spec.fingerprint.kind, parent, models=own, beside=chain[0])
            if any(extended is each for each in chain):
                names = [each.fingerprint.name for each in (*reversed(chain), extended)]
                raise refuse(f"`extends` runs in a circle: {' → '.join(names)}", parent.at)
            if len(chain) == LONGEST_LINEAGE:
                message = f"`extends` goes deeper than the limit of {LONGEST_LINEAGE}"
                raise refuse(message, parent.at)
            chain.insert(0, extended)
        if models:
            self._owner(chain[0], models)
        return tuple(chain)

    def models_of(self, spec: "Spec[Any]") -> tuple["Spec[Any]", ...]:
        """The lineage of the model that an edition, statistics or a study names."""
        return self.ancestry(self.load("model", spec.document.model, beside=spec))

    def belonging(self, kind: str, models: Sequence["Spec[Any]"]) -> list[Entry]:
        """The editions, statistics or studies that can be named by id for a model."""
        found: dict[str, Entry] = {}
        for entries in self._shelves(Request.of(kind, "", models, None)):
            for entry in entries:
                found.setdefault(entry.id, entry)
        return list(found.values())

    def _owner(self, spec: "Spec[Any]", models: Sequence["Spec[Any]"]) -> int:
        """The position in a lineage of the model that a spec is for. Any other is refused."""
        named = spec.document.model
        name, _, pin = named.partition("@")
        if name.lower().endswith(SUFFIXES):
            name = self.load("model", named, beside=spec).fingerprint.name
        owner = next((m.fingerprint for m in models if m.fingerprint.name == name), None)
        subject = f"the {spec.fingerprint.kind} `{spec.fingerprint.name}`"
        if owner is None:
            actual = models[-1].fingerprint.name
            raise refuse(f"{subject} is for the model `{name}`, not `{actual}`", named.at)
        if pin and owner.version != pin:
            message = f"{subject} is pinned to version {pin} of `{name}`, not {owner.version}"
            raise refuse(message, named.at)
        return max(i for i, model in enumerate(models) if model.fingerprint.name == name)

    def _shelves(self, request: Request) -> list[list[Entry]]:
        """Where an id is looked for, in order: beside the files in use, then in the catalogue."""
        return [
            [e for e in entries if e.kind == request.kind and owner in (None, e.model)]
            for entries in (*map(neighbours, request.near), self.companions, self.entries)
            for owner in request.owners or [None]
        ]

    def _find(self, request: Request, at: Location | None) -> Entry:
        kind, name, pin, _, owners, _, beside = request
        shelves = self._shelves(request)
        own = beside.resolve() if beside else None
        itself = None
        for shelf in shelves:
            found = [entry for entry in shelf if name in (entry.id, entry.name)]
            # A copy of a spec may extend the original under the same id.
            itself = itself or next((e for e in found if e.resolved == own), None)
            if found := [entry for entry in found if entry.resolved != own]:
                return _only(found, name, pin, at)
        if itself:
            return itself
        known = dict.fromkeys(e.id if owners else e.name for shelf in shelves for e in shelf)
        of = f" of `{owners[0]}`" if owners else ""
        plural = {"library": "libraries", "study": "studies", "statistics": kind}.get(kind)
        hint = suggest(name, known, plural or f"{kind}s")
        raise refuse(f"there is no {kind} `{name}`{of}", at, f"{hint}; a path ends in .yaml")


def _differs_from_bundled(own: Entry) -> bool:
    twins = (e for e in bundled_entries() if (e.kind, e.name) == (own.kind, own.name))
    return any(twin.path.read_bytes() != own.path.read_bytes() for twin in twins)


def _only(found: list[Entry], name: str, pin: str | None, at: Location | None) -> Entry:
    if len({entry.name for entry in found}) > 1:
        options = ", ".join(entry.name for entry in found)
        raise refuse(f"`{name}` is ambiguous", at, f"write one of: {options}")
    if not found[0].bundled:
        found = [entry for entry in found if entry.version == pin is not None] or found
    first = found[0]
    for other in found[1:]:
        if other.path.read_bytes() != first.path.read_bytes():
            whose = "a bundled spec" if first.bundled else str(first.path)
            hint = "give it an id of its own, or name the file by its path"
            raise refuse(f"`{name}` is also the id of {whose}", Location(str(other.path)), hint)
    return first
