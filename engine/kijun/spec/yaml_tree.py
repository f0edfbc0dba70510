"""YAML as a tree in which every value knows its place.

Every scalar stays text. Its field decides what it means, so `no` is not false, clause `3.10` is
not 3.1, and the slope `1:1.5` is not a number in base 60.
"""

import codecs
import hashlib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self, TypeAlias

from kijun.errors import KijunError, Location, Problems, refuse

LARGEST_FILE = 1_000_000
DEEPEST_NESTING = 32
MOST_VALUES_BY_ALIAS = 100_000
_NULLS = {"", "~", "null", "Null", "NULL"}


class Scalar(str):
    """Text that knows where it was written."""

    at: Location | None
    quoted: bool
    _lines: tuple[str, ...]

    def __new__(
        cls,
        text: str,
        at: Location | None = None,
        quoted: bool = False,
        lines: tuple[str, ...] = (),
    ) -> Self:
        self = super().__new__(cls, text)
        self.at, self.quoted, self._lines = at, quoted, lines
        return self

    def locate(self, start: int, end: int) -> Location | None:
        """The place of the characters `start:end`, through quotes and folded lines."""
        if self.at is None or self.at.column is None or self.at.line is None or not self._lines:
            return self.at
        wanted = iter([character for character in self[: start + 1] if not character.isspace()])
        character = next(wanted, None)
        for down, line in enumerate(self._lines):
            for column in range(0 if down else self.at.column - 1 + self.quoted, len(line)):
                if line[column] == character and (character := next(wanted, None)) is None:
                    at = replace(self.at, line=self.at.line + down, excerpt=line)
                    return replace(at, column=column + 1, width=max(1, end - start))
        return self.at


class YamlMap(dict[Scalar, "Yaml"]):
    """A mapping and its place."""

    at: Location | None = None


class YamlList(list["Yaml"]):
    """A list and its place."""

    at: Location | None = None


Yaml: TypeAlias = Scalar | YamlMap | YamlList | None


@dataclass(frozen=True)
class YamlFile:
    root: Yaml
    sha256: str


def read_bytes(path: Path, largest: int = LARGEST_FILE) -> bytes:
    """The content of a file, or an error that says why there is none."""
    at = Location(str(path))
    try:
        if path.is_dir():
            raise refuse("this is a folder, not a file", at)
        with path.open("rb") as stream:
            content = stream.read(largest + 1)
    except FileNotFoundError:
        raise refuse("no such file", at, "check the path and the current folder") from None
    except OSError as error:
        raise refuse(f"cannot read the file: {error.strerror}", at) from None
    if len(content) > largest:
        raise refuse(f"the file is larger than the limit of {largest:,} bytes", at)
    return content


def load_yaml(path: Path | str, largest: int = LARGEST_FILE) -> YamlFile:
    """Read a YAML (or JSON) file in UTF-8, or in UTF-16 with a byte-order mark."""
    return decode_yaml(read_bytes(Path(path), largest), path)


def decode_yaml(content: bytes, path: Path | str) -> YamlFile:
    """The same for a file's content."""
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        at = Location(str(path), content.count(b"\n", 0, error.start) + 1)
        raise refuse("the file is not UTF-8 text", at, "save it again as UTF-8") from None
    return YamlFile(parse_yaml(text, str(path)), hashlib.sha256(content).hexdigest())


def parse_yaml(text: str, file: str) -> Yaml:
    """Parse one YAML 1.2 document. `file` names it in errors."""
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    text = text.replace("\r\n", "\n").replace("\r", "\n")
    builder = _Builder(file, text.split("\n"))
    try:
        for event in YAML(typ="safe", pure=True).parse(text):
            builder.take(event)
    except YAMLError as error:
        builder.problems.add(builder.syntax_error(error, text))
    except (AssertionError, ValueError, OverflowError) as error:  # a bad directive or escape
        raise refuse(f"this is not valid YAML: {error}", Location(file)) from None
    builder.problems.raise_any()
    return builder.root


@dataclass
class _Open:
    node: YamlMap | YamlList
    anchor: str | None
    size: int = 1
    depth: int = 1
    key: Scalar | None = None


class _Builder:
    """Builds the tree from parser events, without recursion and within the limits."""

    def __init__(self, file: str, lines: list[str]) -> None:
        self.file, self.lines = file, lines
        self.root: Yaml = None
        self.problems = Problems()
        self.open: list[_Open] = []
        self.anchors: dict[str, tuple[Yaml, int, int]] = {}
        self.aliased = self.documents = 0

    def place(self, line: int, column: int, width: int = 1) -> Location:
        excerpt = self.lines[line] if line < len(self.lines) else ""
        return Location(self.file, line + 1, column + 1, width, excerpt)

    def take(self, event: Any) -> None:
        kind, start, end = type(event).__name__, event.start_mark, event.end_mark
        width = end.column - start.column if end.line == start.line else 1
        at = self.place(start.line, start.column, max(1, width))
        if getattr(event, "tag", None) not in (None, "tag:yaml.org,2002:str"):
            raise refuse("YAML tags are not used here", at, "remove the tag, or quote the text")
        if kind == "DocumentStartEvent":
            self.documents += 1
            if self.documents > 1:
                raise refuse("a file holds one document", at, "move this one to its own file")
        elif kind == "ScalarEvent":
            lines = tuple(self.lines[start.line : end.line + 1])
            text = Scalar(event.value, at, bool(event.style), lines)
            is_key = bool(self.open) and self._expects_key()
            null = not is_key and not event.style and text in _NULLS
            self._add(None if null else text, event.anchor, 1, 0, at)
        elif kind in ("MappingStartEvent", "SequenceStartEvent"):
            self._limit_depth(1, at)
            node = YamlMap() if kind == "MappingStartEvent" else YamlList()
            node.at = at
            self.open.append(_Open(node, event.anchor))
        elif kind in ("MappingEndEvent", "SequenceEndEvent"):
            done = self.open.pop()
            if isinstance(done.node, YamlMap):
                _merge(done.node)
            self._add(done.node, done.anchor, done.size, done.depth, done.node.at)
        elif kind == "AliasEvent":
            self._alias(event.anchor, at)

    def _limit_depth(self, more: int, at: Location) -> None:
        if len(self.open) + more > DEEPEST_NESTING:
            raise refuse(f"the file is nested deeper than the limit of {DEEPEST_NESTING}", at)

    def _alias(self, anchor: str, at: Location) -> None:
        if anchor not in self.anchors:
            raise refuse(f"the alias `*{anchor}` has no complete anchor above it", at)
        node, size, depth = self.anchors[anchor]
        self.aliased += size
        if self.aliased > MOST_VALUES_BY_ALIAS:
            limit = f"{MOST_VALUES_BY_ALIAS:,}"
            raise refuse(f"aliases expand to more than the limit of {limit} values", at)
        self._limit_depth(depth, at)
        self._add(node, None, size, depth, at)

    def _expects_key(self) -> bool:
        return isinstance(self.open[-1].node, YamlMap) and self.open[-1].key is None

    def _add(
        self, node: Yaml, anchor: str | None, size: int, depth: int, at: Location | None
    ) -> None:
        if anchor:
            self.anchors[anchor] = (node, size, depth)
        if not self.open:
            self.root = node
            return
        parent = self.open[-1]
        parent.size += size
        parent.depth = max(parent.depth, depth + 1)
        if isinstance(parent.node, YamlList):
            parent.node.append(node)
        elif parent.key is not None:
            parent.node[parent.key], parent.key = node, None
        elif not isinstance(node, Scalar):
            raise refuse("a key must be plain text", at)
        else:
            parent.key = node
            if node in parent.node:
                first = next(key.at for key in parent.node if key == node)
                lines = f"lines {first.line} and {at.line}" if first and at else "two lines"
                message = f"the key `{node}` is given twice, on {lines}"
                self.problems.add(refuse(message, at, "keep one of them", also=[first]))

    def syntax_error(self, error: Any, text: str) -> KijunError:
        mark = getattr(error, "problem_mark", None)
        if mark is None:
            position = getattr(error, "position", 0)
            column = position - text.rfind("\n", 0, position) - 1
            at = self.place(text.count("\n", 0, position), column)
            return refuse("this is not valid YAML: it holds a control character", at)
        at = self.place(mark.line, mark.column)
        hint = "check the indentation and brackets; quote text that holds `: `, `,`, `[` or `{`"
        if "\t" in (at.excerpt or ""):
            hint = "indent with spaces, not tabs"
        opened = error.context_mark
        also = (
            [self.place(opened.line, opened.column)] if opened and opened.line < mark.line else []
        )
        return refuse(f"this is not valid YAML: {error.problem}", at, hint, also=also)


def _merge(mapping: YamlMap) -> None:
    """Apply the merge key `<<`, with which people share entries between mappings."""
    shared = mapping.pop(Scalar("<<"), None)
    for source in shared if isinstance(shared, YamlList) else [] if shared is None else [shared]:
        if not isinstance(source, YamlMap):
            raise refuse("`<<` takes a mapping", mapping.at)
        for key, value in source.items():
            mapping.setdefault(key, value)
