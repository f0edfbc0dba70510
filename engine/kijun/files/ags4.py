"""Laboratory results from an AGS4 file, a design for each sample.

The model's inputs name their headings (`Field.ags4`), so no kind of test is known here.
"""

import csv
import io
import logging
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from kijun.compiler.fields import Field, Heading
from kijun.errors import Location, refuse
from kijun.files.table import Reading
from kijun.spec.yaml_tree import Scalar, YamlList, YamlMap
from kijun.text import listing

_SAMPLE_KEYS = ("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID")
_SPECIMEN_KEYS = (*_SAMPLE_KEYS, "SPEC_REF", "SPEC_DPTH")
_DESCRIPTOR = re.compile(r'(?:GROUP|HEADING|UNIT|TYPE|DATA),|"(?:GROUP|HEADING|UNIT|TYPE|DATA)",')
_SILENT = logging.NullHandler()

Key = tuple[str, ...]


@dataclass(frozen=True)
class _Row:
    cells: Mapping[str, str]
    units: Mapping[str, str]
    file: str
    line: int

    def key(self, headings: Sequence[str]) -> Key:
        return tuple(_key_part(heading, self.cells.get(heading, "")) for heading in headings)

    def value(self, heading: str) -> Scalar:
        at = Location(self.file, self.line, place=f"line {self.line}, {heading}")
        return Scalar(f"{self.cells[heading]} {self.units.get(heading, '')}".strip(), at)


def read_samples(text: str, file: str, fields: Sequence[Field], reading: Reading) -> list[YamlMap]:
    """A mapping of inputs for each sample that has a result for the model."""
    wanted = [(field, heading) for field in fields for heading in field.ags4]
    if not wanted:
        raise refuse("this is an AGS4 file, and the model takes no input from one", Location(file))
    groups = _groups(text, file)
    leaders: dict[Key, _Row] = {}
    found: dict[Key, dict[Field, list[Scalar]]] = {}
    for field, heading in wanted:
        if heading.name in _SAMPLE_KEYS:
            continue
        for row in _selected(groups, heading, reading):
            leaders.setdefault(sample := row.key(_SAMPLE_KEYS), row)
            found.setdefault(sample, {}).setdefault(field, []).append(row.value(heading.name))
    if not found:
        names = dict.fromkeys(h.name for _, h in wanted if h.name not in _SAMPLE_KEYS)
        hint = f"the model reads {listing(list(names), 12)}"
        raise refuse("no sample in this file has a result for the model", Location(file), hint)
    order = sorted(found, key=lambda key: (key[0], _depth(key[1]), key))
    samples = []
    for key, name in zip(order, _names([leaders[key] for key in order]), strict=True):
        leader = leaders[key]
        for field, heading in wanted:
            if heading.name in _SAMPLE_KEYS and leader.cells.get(heading.name):
                found[key][field] = [leader.value(heading.name)]
        samples.append(_sample(name, found[key], leader, reading))
    return samples


def _sample(
    name: str, found: Mapping[Field, list[Scalar]], leader: _Row, reading: Reading
) -> YamlMap:
    sample = YamlMap({Scalar("id"): Scalar(name)})
    sample.at = Location(leader.file, leader.line, place=f"line {leader.line}")
    for field, values in found.items():
        if field.kind == "list" or len(set(values)) == 1:
            sample[Scalar(field.name)] = YamlList(values) if field.kind == "list" else values[0]
        else:
            reading.note(
                f"{name} has several results for {field.name} ({listing(values)}), "
                "so none is used.",
                f"{name} には {field.name} の結果が複数あるため（{listing(values)}）、"
                "いずれも使用しません。",
            )
    return sample


def _names(leaders: Sequence[_Row]) -> list[str]:
    """`BH1 2.00 U3`, with the sample's unique id where two would be alike."""
    names = []
    for row in leaders:
        place, top, reference, kind = (row.cells.get(key, "") for key in _SAMPLE_KEYS[:4])
        names.append(" ".join(filter(None, (place, top, kind + reference))))
    if len(set(names)) == len(names):
        return names
    ids = (row.cells.get("SAMP_ID", "") for row in leaders)
    return [f"{name} {unique}".strip() for name, unique in zip(names, ids, strict=True)]


def _selected(
    groups: Mapping[str, list[_Row]], heading: Heading, reading: Reading
) -> Iterator[_Row]:
    """The rows that give a heading and meet its conditions, which may lie in a parent group."""
    rows = [row for row in groups.get(_group(heading.name), []) if row.cells.get(heading.name)]
    conditions = [(*pair, True) for pair in heading.where]
    conditions += [(*pair, False) for pair in heading.unless]
    parents = {
        group: {row.key(_SPECIMEN_KEYS): row for row in groups.get(group, [])}
        for group in {_group(name) for name, _, _ in conditions}
    }
    unknown = []
    for row in rows:
        if "SAMP_TOP" not in row.cells:
            raise refuse(f"`{heading.name}` belongs to no sample", row.value(heading.name).at)
        met = []
        for name, options, expected in conditions:
            holder = (
                row if name in row.cells else parents[_group(name)].get(row.key(_SPECIMEN_KEYS))
            )
            code = holder.cells.get(name, "").upper() if holder else ""
            met.append((code in map(str.upper, options)) == expected)
            if expected and not code:
                unknown.append((name, str(row.line)))
        if all(met):
            yield row
    if unknown:
        name, lines = unknown[0][0], listing([line for _, line in unknown])
        reading.note(
            f"{heading.name} is not used where {name} is not given: lines {lines}.",
            f"{name} がないため、次の行の {heading.name} は使用しません: {lines} 行目。",
        )


def _group(heading: str) -> str:
    return heading.partition("_")[0]


def _depth(text: str) -> float:
    return float(text) if re.fullmatch(r"\d+\.?\d*", text) else float("inf")


def _key_part(heading: str, text: str) -> str:
    """`2.0` and `2.00` are one depth."""
    is_depth = heading in ("SAMP_TOP", "SPEC_DPTH") and _depth(text) < float("inf")
    return repr(float(text)) if is_depth else text


def _groups(text: str, file: str) -> dict[str, list[_Row]]:
    groups = {}
    for name, columns in _parse(text, file).items():
        lines = columns.pop("line_number", [])
        rows = [
            dict(zip(columns, map(str.strip, cells), strict=True))
            for cells in zip(*columns.values(), strict=True)
        ]
        units = next((row for row in rows if row["HEADING"] == "UNIT"), {})
        groups[name] = [
            _Row(row, units, file, line)
            for row, line in zip(rows, lines, strict=True)
            if row["HEADING"] == "DATA"
        ]
    return groups


def _parse(text: str, file: str) -> Any:
    try:
        from python_ags4 import AGS4
    except ImportError:
        hint = "in Kijun's source folder, run: pip install '.[ags4]'"
        raise refuse("reading AGS4 needs the package python-ags4", Location(file), hint) from None
    lines = [line.strip() for line in re.split(r"\r\n|\r|\n", text)]
    _check_lines(lines, file)
    # The library logs each error that it raises, which would print it twice.
    logging.getLogger("python_ags4").addHandler(_SILENT)
    try:
        source = io.StringIO("\n".join(lines))
        return AGS4.AGS4_to_dict(source, get_line_numbers=True, rename_duplicate_headers=False)[0]
    except (AGS4.AGS4Error, csv.Error, UnicodeError) as error:
        raise refuse(f"this is not valid AGS4: {error}", Location(file)) from None


def _check_lines(lines: Sequence[str], file: str) -> None:
    """Refuse the lines that the library would pass over, or would let overwrite others."""
    last = ""
    for number, line in enumerate(lines, 1):
        kind = line.partition(",")[0].strip('"')
        if line and not _DESCRIPTOR.match(line):
            cause = "this line does not start with GROUP, HEADING, UNIT, TYPE or DATA"
        elif (last == "GROUP") != (kind == "HEADING"):
            cause = "a HEADING line must follow each GROUP line, and no other"
        elif not last and kind not in ("", "GROUP"):
            cause = "this line belongs to no group, since an empty line ends one"
        else:
            last = kind
            continue
        raise refuse(f"this is not valid AGS4: {cause}", Location(file, number, 1, excerpt=line))
