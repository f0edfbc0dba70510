"""Any result as a workbook: its rows, and then its notes and provenance."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any

from kijun.analysis.browse import EditionSheet
from kijun.analysis.evaluate import EvalResult
from kijun.analysis.explain import Explanation
from kijun.analysis.result import DesignResult, Result
from kijun.compiler.nodes import Node
from kijun.report.wording import Voice
from kijun.report.xlsx.book import LAST_ROW, VERDICT_STYLES, Book, Worksheet, new_book, width_of
from kijun.text import Label, Language

Row = Mapping[str, Any]
_JUDGED = ("verdict", "verdict_before", "verdict_after", "status")
_PROSE = ("reason", "caution", "status", "label", "source", "assumed", "explanation", "claim")
_NUMBERS = dict.fromkeys(["utilisation", "ratio", "beta"], "places")
_NUMBERS |= dict.fromkeys(["pf", "pf_lower", "pf_upper"], "scientific")
_NOT_WORDS = ("run", "graph", "model", "tape", "nodes", "arrays")


def write_workbook(result: Result[Any], path: Path, language: Language) -> None:
    with new_book(path, Voice(language)) as book:
        if isinstance(result, Explanation):
            from kijun.report.xlsx.live import add_calculations

            add_calculations(book, result)
        elif isinstance(result, EditionSheet):
            _add_factors(book, result)
        elif isinstance(result, EvalResult):
            _add_values(book, result)
        else:
            _add_table(book, book.voice("Results", "結果"), result.table, result)
        book.add_notes(result)


def _add_table(
    book: Book, title: str, rows: Callable[[], Iterable[Row]], result: Result[Any]
) -> None:
    """Rows beyond the last of a sheet go on in another."""
    keys = list(dict.fromkeys(key for row in rows() for key in row))
    own = set(result.run.designs.carried) if isinstance(result, DesignResult) else set()
    headers = [key if key in own else _header(key, book.voice) for key in keys]
    words = _japanese(result) if book.voice.language == "ja" else {}
    sample = list(islice(rows(), 200))
    widths = [
        min(60, max([width_of(head) + 2, *(width_of(row.get(key)) for row in sample)]))
        for key, head in zip(keys, headers, strict=True)
    ]
    remaining = iter(rows())
    for first in remaining if keys else [{}]:
        sheet, count = book.sheet(book.name(title), widths), 0
        book.put_row(sheet, 0, headers, "header")
        for count, row in enumerate(chain([first], islice(remaining, LAST_ROW - 1)), start=1):
            for column, key in enumerate(keys):
                if (value := row.get(key)) is not None:
                    cell = (value, "") if key in own else _cell(key, value, words, book.voice)
                    book.put(sheet, count, column, *cell)
        _finish(sheet, count, len(keys))


def _finish(sheet: Worksheet, rows: int, columns: int) -> None:
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    if columns:
        sheet.autofilter(0, 0, rows, columns - 1)


def _header(key: str, voice: Voice) -> str:
    """In English a header is the field's name, as in CSV and JSON."""
    head, dot, rest = key.partition(".")
    japanese = "設計ID" if key == "design" else voice.term(head) + dot + rest
    return voice(key, japanese)


def _cell(key: str, value: object, words: Mapping[str, str], voice: Voice) -> tuple[object, str]:
    if isinstance(value, list):
        return json.dumps(value, ensure_ascii=False), ""
    if not isinstance(value, str):
        return value, _NUMBERS.get(key, "")
    if (key, value) == ("status", "ok"):
        return voice("ok", "正常"), ""
    if key in _JUDGED and value in (*VERDICT_STYLES, "reported"):
        return voice.term(value), VERDICT_STYLES.get(value, "")
    if key == "unit":
        return value, "indent"
    style = "doubtful" if key == "status" and value != "standard" else ""
    if key in ("check", "governing", "situation"):
        return words.get(f"{key == 'situation'}:{value}", value), style
    if key.partition("_")[0] in _PROSE:
        return words.get(value) or "; ".join(words.get(p, p) for p in value.split("; ")), style
    return value, style


def _japanese(result: Result[Any]) -> dict[str, str]:
    """Rows hold English. The Japanese of each text is in the labels that the result keeps."""
    words = {label.en: label.get("ja") for label in _labels(result, set())}
    words |= {label.en: label.get("ja") for label in getattr(result, "statuses", ())}
    for code in result.run.codes if isinstance(result, DesignResult) else ():
        plan = code.plan
        words |= {f"False:{name}": said.get("ja") for name, said in plan.checks.items() if said}
        words |= {f"True:{n}": s.label.get("ja") for n, s in plan.situations.items() if s.label}
    return words


def _labels(holder: object, seen: set[int]) -> Iterator[Label]:
    if isinstance(holder, Label):
        yield holder
    elif isinstance(holder, tuple | list | dict):
        for each in holder.values() if isinstance(holder, dict) else holder:
            yield from _labels(each, seen)
    elif is_dataclass(holder) and id(holder) not in seen:
        seen.add(id(holder))
        for each in (each for each in fields(holder) if each.name not in _NOT_WORDS):
            yield from _labels(getattr(holder, each.name), seen)


def _add_values(book: Book, result: EvalResult) -> None:
    """Single values on one sheet; each table, and each list of points, on a sheet of its own."""
    nodes = {node.name: node for each in result.evaluations for node in each.nodes}
    groups: dict[str, list[Node]] = {}
    for node in nodes.values():
        if node.type.rows or node.type.kind in ("points", "record"):
            groups.setdefault(node.type.rows or node.name, []).append(node)
    apart = {node.header for group in groups.values() for node in group}

    def single() -> Iterator[Row]:
        return ({k: v for k, v in row.items() if k not in apart} for row in result.table())

    _add_table(book, book.voice("Results", "結果"), single, result)
    for title, group in groups.items():
        _add_table(book, title, lambda group=group: _spread(result, group), result)  # type: ignore[misc]


def _spread(result: EvalResult, nodes: list[Node]) -> Iterator[Row]:
    first = nodes[0]
    names = [node.header for node in nodes]
    if not first.type.rows:
        unit = f" [{first.unit}]" if first.unit.text else ""
        names = ["time [s]", names[0]] if first.type.kind == "record" else [f"x{unit}", f"y{unit}"]
    for row in result:
        keys = ("design", "edition", "check", "situation", "combination")
        head = {key: value for key in keys if (value := getattr(row, key)) is not None}
        columns = [v if isinstance(v := row.values.get(node.name), list) else [] for node in nodes]
        lines: Any = zip(*columns, strict=False) if first.type.rows else columns[0]
        for number, cells in enumerate(lines, start=1):
            yield head | {"row": number} | dict(zip(names, cells, strict=True))


def _add_factors(book: Book, result: EditionSheet) -> None:
    """The table that `--factors` reads: only words for people are translated."""
    voice, rows = book.voice, list(result.table())
    keys = ("check", "situation", "combination", "when", "target", "operation", "value")
    keys += ("label", "source", "assumed")  # type: ignore[assignment]
    words = _japanese(result) if voice.language == "ja" else {}
    for row in rows:
        row |= {key: words.get(row[key], row[key]) for key in _PROSE if key in row}
    headers = [_header(key, voice) for key in keys]
    widths = (max([12, *(width_of(row[key]) for row in rows)]) for key in keys)
    sheet = book.sheet(book.name(voice.term("factors")), [min(50, each) for each in widths])
    book.put_row(sheet, 0, headers, "header")
    for number, row in enumerate(rows, start=1):
        for column, key in enumerate(keys):
            is_number = isinstance(row[key], float)
            style = "editable " * (key == "value") + "text" * (not is_number)
            book.put(sheet, number, column, row[key], style)
    column = keys.index("operation")
    choices = {"validate": "list", "source": ["multiply", "divide", "set"], "show_error": False}
    sheet.data_validation(1, column, len(rows) + 200, column, choices)
    _finish(sheet, len(rows), len(keys))
