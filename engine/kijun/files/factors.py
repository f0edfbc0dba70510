"""A factor table from a spreadsheet, YAML or JSON, as the rows of an edition's YAML."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from kijun.compiler.fields import Field
from kijun.errors import Location, refuse, suggest
from kijun.files.grid import BadCell, error_cell
from kijun.files.headers import Names, fold
from kijun.files.ids import plain_text
from kijun.files.numerals import NARROW, SPREADSHEET_ERROR, read_number
from kijun.files.scalars import wrong_kind
from kijun.files.sources import open_table
from kijun.files.table import Column, Reading, Table, is_blank
from kijun.spec.fingerprint import Fingerprint
from kijun.spec.yaml_tree import Scalar, Yaml, YamlList, YamlMap
from kijun.text import Label, Note, comparable, listing
from kijun.units import Unit

_HEADERS = {
    "check": ("照査項目", "照査"),
    "situation": ("設計状態", "状態", "design situation"),
    "combination": ("組合せ", "組み合わせ", "組合わせ"),
    "when": ("適用条件", "条件", "condition"),
    "target": ("対象", "適用対象"),
    "operation": ("演算", "乗除"),
    "value": ("値", "係数", "部分係数", "係数値", "factor"),
    "source": ("出典",),
    "assumed": ("仮定",),
    "label": ("名称", "ラベル", "記号"),
}
_FIELDS = tuple(
    Field(
        name,
        "number" if name == "value" else "choice",
        label=Label(name, ja),
        aliases=tuple(others),
        optional=True,
    )
    for name, (ja, *others) in _HEADERS.items()
)
_PROSE = ("source", "assumed", "label")
_OPERATIONS = dict.fromkeys(["multiply", "乗算", "乗じる", "掛ける", "×", "*"], "multiply")
_OPERATIONS |= dict.fromkeys(["divide", "除算", "除する", "割る", "÷", "/"], "divide")


@dataclass(frozen=True)
class FactorTable:
    """Factor rows with only their filled cells, each of which knows its place."""

    rows: tuple[YamlMap, ...]
    notes: tuple[Note, ...]
    fingerprint: Fingerprint


def read_factor_table(
    path: str | os.PathLike[str], *, sheet: str | None = None, encoding: str | None = None
) -> FactorTable:
    """Read the rows. Whether they fit a model is for the edition that takes them to say."""
    reading, rows = Reading(encoding), []
    with reading.problems.catching():
        table = open_table(Path(path), Names(_FIELDS), reading, sheet=sheet, kind="factors")
        _check_columns(table, reading)
        rows = [_row(table, index, reading) for index in range(table.size)]
    reading.problems.raise_any()
    return FactorTable(tuple(filter(None, rows)), tuple(reading.notes), next(iter(reading.sources)))


def _check_columns(table: Table, reading: Reading) -> None:
    unknown = [column for column in table.columns if column.field is None]
    if reading.problems:
        return
    if not table.in_sheet:
        for column in unknown:
            hint = suggest(column.header, _HEADERS, "keys")
            reading.problems.add(refuse(f"unknown key `{column.header}`", column.at, hint))
    elif ignored := listing([column.header for column in unknown]):
        reading.note(
            f"These columns of the factor table are not used: {ignored}.",
            f"係数表の次の列は使用しません: {ignored}。",
        )
    given = {column.field.name for column in table.columns if column.field}
    for name in ("target", "value"):
        if name not in given and table.columns:
            message = f"a factor table needs a column `{name}` ({_HEADERS[name][0]})"
            reading.problems.add(refuse(message, table.columns[0].at))


def _row(table: Table, index: int, reading: Reading) -> YamlMap:
    row = YamlMap()
    row.at = table.locate(index)
    # The operation says how to read the value, so it comes first.
    for column in sorted(table.columns, key=lambda c: bool(c.field and c.field.name == "value")):
        position = 0 if column.shared else index
        if column.field is None or is_blank(cell := column.cells[position]):
            continue
        name, at = column.field.name, column.locate(position)
        with reading.problems.catching(at):
            if name in row:
                raise refuse(f"`{name}` is given twice")
            row[Scalar(name, at)] = _cell(
                cell, name, column, at, row.get(Scalar("operation")) == "set"
            )
    return row


def _cell(cell: object, name: str, column: Column, at: Location, sets: bool) -> Yaml:
    if isinstance(cell, list | dict):
        return _tree(cell, at, 3)
    if isinstance(cell, str) and SPREADSHEET_ERROR.fullmatch(cell):
        cell = error_cell(cell)
    if isinstance(cell, BadCell):
        raise wrong_kind(cell, name, "text")
    if name == "value" and isinstance(cell, float):
        return Scalar(_plain(cell, column.unit, sets), at)
    text = str(cell).lower() if isinstance(cell, bool) else plain_text(cell)
    if name not in _PROSE:
        text = text.translate(NARROW).strip()
    if name == "operation":
        text = _OPERATIONS.get(fold(text), text)
    if name == "value":
        text = _value(text, column, sets)
    return cell if isinstance(cell, Scalar) and cell == text else Scalar(text, at)


def _value(text: str, column: Column, sets: bool) -> str:
    """A number in its plain form; a formula as it is."""
    if not re.fullmatch(r"[-+−]?[\d.,]+(?:[eE][-+]?\d+)? ?%?|=.*", text):
        if column.unit and column.unit.scale != 1:
            raise refuse(f"a formula cannot stand in a column in {column.unit}")
        return text
    value, unit = read_number(text, column.marks, "`value`")
    plain = _plain(value, unit or column.unit, sets)
    as_typed = re.fullmatch(r"-?(?:0|[1-9]\d*)(?:\.\d+)?", text)
    return text if as_typed and float(text) == comparable(plain) else plain


def _plain(value: float, unit: Unit | None, sets: bool) -> str:
    if unit and unit.scale != 1:
        if sets:  # a bare number would be in the target's unit, which may be % itself
            return f"{repr(value).removesuffix('.0')} {unit}"
        value = float(f"{value * unit.scale:.15g}")
    return repr(value).removesuffix(".0")


def _tree(node: object, at: Location, depth: int) -> Yaml:
    """A label in two languages, or a list of checks, from JSON."""
    if node is None or isinstance(node, Scalar | YamlMap | YamlList):
        return node
    if not isinstance(node, list | dict):
        return Scalar(plain_text(node), at)
    if not depth:
        raise refuse("this value is nested too deeply")
    tree: YamlMap | YamlList
    if isinstance(node, list):
        tree = YamlList(_tree(item, at, depth - 1) for item in node)
    else:
        tree = YamlMap({Scalar(key, at): _tree(item, at, depth - 1) for key, item in node.items()})
    tree.at = at
    return tree
