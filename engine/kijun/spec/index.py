"""Finds spec files and reads their headers, without parsing them whole."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from kijun.errors import KijunError, Location, refuse
from kijun.spec.yaml_tree import LARGEST_FILE, load_yaml, parse_yaml
from kijun.text import Label

SUFFIXES = (".yaml", ".yml", ".json")
FAMILY_FOLDERS = ("editions", "statistics", "studies", "library")
_HEADER = re.compile(
    r"""^(kind|id|model|version):[ ]+["']?([^\s"'#&*!|>{\[][^\r\n"'#]*?)["']?[ ]*(?:#.*)?\r?$""",
    re.MULTILINE,
)
_TITLE = re.compile(r"^(?:title|status):.*\n(?:[ ].*\n)*", re.MULTILINE)


@dataclass(frozen=True)
class Entry:
    """A spec file, as its header describes it."""

    kind: str
    id: str
    model: str | None
    version: str | None
    path: Path
    bundled: bool = False

    @property
    def name(self) -> str:
        """The id that is unique in the catalogue."""
        return f"{self.model}/{self.id}" if self.model else self.id

    @cached_property
    def resolved(self) -> Path:
        return self.path.resolve()


@cache
def bundled_folder(name: str = "specs") -> Path:
    """A folder that ships in the wheel. In a checkout it lies at the top."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "bundled" / name
    return installed if installed.is_dir() else package.parents[1] / name


@cache
def bundled_entries() -> tuple[Entry, ...]:
    return _entries(spec_files(bundled_folder()), bundled=True)


def folder_entries(folder: Path) -> tuple[Entry, ...]:
    """The specs anywhere below a folder of the user's."""
    if not folder.is_dir():
        raise refuse("no such folder of specs", Location(str(folder)))
    return _entries(spec_files(folder))


def spec_files(folder: Path) -> list[Path]:
    """Every file below a folder that could be a spec. Hidden folders are left out."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [Path(parent, name) for name in names if name.lower().endswith(SUFFIXES)]
    return sorted(found)


def neighbours(file: Path) -> tuple[Entry, ...]:
    """The specs of the family that a file lies in."""
    top = file.parent
    if top.resolve().name in FAMILY_FOLDERS:
        top = Path(os.path.normpath(top / ".."))
    folders = [top, *(top / name for name in FAMILY_FOLDERS)]
    return _entries(sorted(path for folder in folders for path in folder.glob("*.y*ml")))


def _entries(paths: Iterable[Path], bundled: bool = False) -> tuple[Entry, ...]:
    return tuple(filter(None, (read_entry(path, bundled) for path in paths)))


def read_entry(path: Path, bundled: bool = False) -> Entry | None:
    """The header of a file, or None if the file is no spec."""
    try:
        with path.open("rb") as stream:
            text = stream.read(LARGEST_FILE).decode("utf-8-sig", errors="replace")
        header = dict(_HEADER.findall(text))
        if not {"kind", "id"} <= header.keys() and "kind" in text.replace("\0", ""):
            root = load_yaml(path).root
            items = root.items() if isinstance(root, dict) else ()
            header = {str(key): str(value) for key, value in items if isinstance(value, str)}
    except (OSError, KijunError):
        return None
    if not {"kind", "id"} <= header.keys():
        return None
    model = header["model"].partition("@")[0] if "model" in header else None
    if model and model.lower().endswith(SUFFIXES):
        owner = read_entry(path.parent / model) if header["kind"] != "model" else None
        model = owner.id if owner else model
    return Entry(header["kind"], header["id"], model, header.get("version"), path, bundled)


def read_header(path: Path) -> tuple[str | None, Label | None]:
    """A spec's status and title. Only those lines are parsed, which keeps a listing quick."""
    text = path.read_text(encoding="utf-8-sig", errors="replace")
    root = parse_yaml("".join(_TITLE.findall(text)), str(path))
    header: dict[Any, Any] = root if isinstance(root, dict) else {}
    title = header.get("title")
    if isinstance(title, dict):
        title = Label(str(title.get("en") or title.get("ja")), title.get("ja"))
    return header.get("status"), Label(title) if isinstance(title, str) else title
