"""Finding the table in a sheet: titles above it, a header of one or more rows, units below."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from kijun.arrays import Ints
from kijun.compiler.fields import Field
from kijun.errors import Location, refuse, suggest
from kijun.files.body import body_rows
from kijun.files.delimited import HEADER_WITHIN
from kijun.files.grid import TEXT, Cells, Grid, cell_text, column_letters
from kijun.files.headers import Header, Names, split_unit, tidy, unit_or_none
from kijun.files.numerals import Marks, find_marks, looks_like_number
from kijun.files.table import Column, Reading, Table, bind, check_unknown
from kijun.text import listing

_STATED_UNIT = re.compile(
    r"(?:単位 ?[:は]?|\bunits? ?:|\b(?:dimensions|lengths|values)(?: are)? in) ?([^\s,;)\]。、]+)",
    re.IGNORECASE,
)
_UNIT_WORDS = {"", "-", "unit", "units", "単位"}


def header_score(grid: Grid, names: Names) -> int:
    """How many inputs the best header row of a sheet names."""
    return max((names.score(grid.cells[row]) for row in _top_rows(grid)), default=0)


def read_grid(grid: Grid, names: Names, reading: Reading) -> Table:
    """The columns of a sheet, each bound to the input that its header names."""
    top = _top_rows(grid)
    if not top:
        raise refuse("the table is empty", grid.locate())
    scores = [names.score(grid.cells[row]) for row in top]
    _require_header(grid, top, max(scores), names)
    first = last = main = scores.index(max(scores))
    while last + 1 < len(top) and _continues_header(grid, top[main], top[last + 1], names):
        last += 1
    if first and _heads_header(grid, top[main], top[first - 1], names):
        first -= 1
    heads = [
        _read_header(grid, top[first : last + 1], column, names, reading)
        for column in range(grid.cells.shape[1])
    ]
    bound = {column: header.fields[0] for column, (_, _, header) in enumerate(heads) if header}
    earlier = len(reading.problems)
    rows = body_rows(grid, top[first : last + 1], top[main], bound, reading)
    if not len(rows):
        if len(reading.problems) == earlier:  # else there are rows, and each is refused
            at = grid.locate(top[main])
            reading.problems.add(refuse("there are no rows under the header", at))
        reading.problems.raise_any()
    whole = rows[-1] - rows[0] + 1 == len(rows)
    body = grid.cells[rows[0] : rows[-1] + 1] if whole else grid.cells[rows]
    marks = number_marks([body[:, c] for c, f in bound.items() if f.kind != "list"], grid.delimiter)
    folder, workbook = Path(grid.file).parent, None if grid.sheet is None else Path(grid.file)
    columns = []
    for index, (text, row, header) in enumerate(heads):
        if not text and not (body[:, index] != "").any():
            continue
        at = grid.locate(row, index)
        field, unit = bind(text, header, at, reading) if header else (None, None)
        locate = _locator(grid, rows, index, field.name if field else text)
        title = text or f"column {column_letters(index)}"
        cells = body[:, index]
        columns.append(
            Column(title, cells, locate, at, field, unit, False, marks, folder, workbook)
        )
    _check_columns(columns, names, reading)
    _check_titles(grid, top[:first], columns, names, reading)
    if hidden := listing([bound[column].name for column in grid.hidden_columns if column in bound]):
        reading.note(
            f"Hidden columns of {grid.file} are read like the others: {hidden}.",
            f"{grid.file} の非表示の列も読み込みました: {hidden}。",
        )
    return Table(len(rows), tuple(columns), _locator(grid, rows, None, ""), in_sheet=True)


def number_marks(columns: list[Cells], delimiter: str | None) -> Marks:
    """What commas and points mean in these columns."""

    def may_have_commas(cells: Cells) -> bool:
        return cells.dtype != TEXT or any((np.strings.find(cells, c) >= 0).any() for c in ",，")

    if delimiter != ";" and not any(map(may_have_commas, columns)):
        return Marks()
    texts = ("\n".join([c for c in cells.tolist() if isinstance(c, str)]) for cells in columns)
    return find_marks(texts, delimiter)


def _locator(grid: Grid, rows: Ints, column: int | None, name: str) -> Callable[[int], Location]:
    # Without the cells, so that a result does not keep the whole file in memory.
    empty = Grid(grid.file, np.empty((0, 0)), grid.sheet)
    return lambda index: empty.locate(rows[index], column, name)


def _top_rows(grid: Grid) -> list[int]:
    filled = (grid.cells[:10_000] != "").any(axis=1)
    return [int(row) for row in np.flatnonzero(filled)[:HEADER_WITHIN]]


def _require_header(grid: Grid, top: list[int], score: int, names: Names) -> None:
    if score <= 1 and max(map(names.score, grid.cells[top].T)) > score + 1:
        raise refuse(
            "the names run down a column, but they must run along a row",
            grid.locate(),
            "transpose the table (Paste Special in a spreadsheet)",
        )
    if not score:
        widest = max(top[:10], key=lambda row: (grid.cells[row] != "").sum())
        cells = [cell_text(cell)[:40] for cell in grid.cells[widest] if cell != ""]
        raise refuse(
            f"found no header row: no known name is among {listing([f'`{c}`' for c in cells])}",
            grid.locate(widest),
            suggest(split_unit(tidy(cells[0]))[0], [f.name for f in names.fields], "headers"),
        )


def _bare_unit(text: str) -> str:
    name, unit = split_unit(tidy(text))
    return unit if unit is not None and not name else tidy(text)


def _pairs(grid: Grid, main: int, row: int, names: Names) -> Iterator[tuple[Field | None, str]]:
    """The filled cells of a row, each with the input that the main header names there."""
    for head, cell in zip(grid.cells[main], grid.cells[row], strict=True):
        if cell != "":
            header = names.resolve(cell_text(head))
            yield header.fields[0] if header else None, cell_text(cell)


def _is_units_row(grid: Grid, main: int, row: int, names: Names) -> bool:
    pairs = list(_pairs(grid, main, row, names))
    texts = [text for f, text in pairs if f and f.kind in ("number", "list", "points")]
    if any(looks_like_number(text) and not re.match(r"1/\D", tidy(text)) for text in texts):
        return False
    units = [unit_or_none(_bare_unit(text)) for text in texts]
    if any(unit and unit.text for unit in units):
        return not any(looks_like_number(t) for t, u in zip(texts, units, strict=True) if not u)
    others = [_bare_unit(text).casefold() for f, text in pairs if f and text not in texts]
    bracketed = any(_bare_unit(text) != tidy(text) for text in texts)
    return bool(texts) and (bracketed or all(units)) and set(others) <= _UNIT_WORDS


def _continues_header(grid: Grid, main: int, row: int, names: Names) -> bool:
    """Whether a row holds units, or the same headers in other words."""
    if _is_units_row(grid, main, row, names):
        return True
    pairs = list(_pairs(grid, main, row, names))
    if any(looks_like_number(text) for _, text in pairs):
        return False
    # `#layers` under `layers` names a sheet.
    if any(f and f.kind in ("table", "record") and text.startswith("#") for f, text in pairs):
        return False
    headers = [(field, names.resolve(text)) for field, text in pairs]
    agreeing = sum(bool(h) and (f is None or (h is not None and f in h.fields)) for f, h in headers)
    return 2 * agreeing >= len(pairs)


def _heads_header(grid: Grid, main: int, row: int, names: Names) -> bool:
    """Whether the row above the header belongs to it, and is no title."""
    return _continues_header(grid, main, row, names) or (
        any(field is None and names.resolve(text) for field, text in _pairs(grid, main, row, names))
        and not any(map(looks_like_number, grid.cells[row]))
    )


def _read_header(
    grid: Grid, rows: list[int], column: int, names: Names, reading: Reading
) -> tuple[str, int, Header | None]:
    """A column's header text, its row and the input that it names."""
    pieces = {cell_text(grid.cells[row, column]): row for row in rows}
    pieces.pop("", None)
    if not pieces:
        return "", rows[0], None
    named = {text: header for text in pieces if (header := names.resolve(text))}
    groups = {text: _group_above(grid, row, column) for text, row in pieces.items()}
    for text, (group, _) in groups.items():
        # `h` over `m` is a name over its unit, and never `h_m`.
        is_unit = names.resolve(group) and unit_or_none(_bare_unit(text))
        joined = names.resolve(f"{group} {text}") if group and not is_unit else None
        if joined and not any(joined.fields == header.fields for header in named.values()):
            named = {text: joined}
    if not named:
        return " ".join(" ".join(pieces).split()), next(iter(pieces.values())), None
    # Under the name `H`, `h` is the hour and no second name.
    text, header = next(iter(named.items()))
    named = {t: h for t, h in named.items() if t == text or not unit_or_none(_bare_unit(t))}
    at = grid.locate(pieces[text], column)
    fields = tuple(f for f in header.fields if all(f in h.fields for h in named.values()))
    if not fields:
        reading.problems.add(refuse(f"the header's rows disagree: {listing(list(named))}", at))
    units = [h.unit for h in named.values() if h.unit is not None]
    for piece, row in pieces.items():
        in_units = row != rows[0] and _is_units_row(grid, pieces[text], row, names)
        if piece not in named and (in_units or unit_or_none(_bare_unit(piece))):
            units.append(_bare_unit(piece))
        elif piece not in named and unit_or_none(split_unit(tidy(piece))[1] or "?"):
            units.append(split_unit(tidy(piece))[1] or "")
    shared = groups[text][1]
    if not units and shared and (unit := unit_or_none(shared)):
        units += [shared] if unit.dimension == header.fields[0].unit.dimension else []
    parsed = [(u.scale, u.dimension) if (u := unit_or_none(t)) else t for t in units]
    if len(set(parsed)) > 1 and header.fields[0].kind in ("number", "list", "points"):
        reading.problems.add(refuse(f"`{text}` has two units: {' and '.join(units)}", at))
    return text, pieces[text], Header(fields or header.fields, units[0] if units else None)


def _group_above(grid: Grid, row: int, column: int) -> tuple[str, str | None]:
    """The name and unit of the heading over a cell: `Footing [cm]` over `width` and `thickness`."""
    if not row:
        return "", None
    spans = (s for s in grid.merged if s[0] < row <= s[2] + 1 and s[1] <= column <= s[3])
    start = next((span[1] for span in spans), column)
    return split_unit(tidy(cell_text(grid.cells[row - 1, start])))


def _check_columns(columns: list[Column], names: Names, reading: Reading) -> None:
    seen: dict[str, Column] = {}
    for column in columns:
        if column.field is None:
            continue
        other = seen.setdefault(column.field.name, column)
        if other is not column and column.field.kind != "list":
            message = f"two columns give `{column.field.name}`: "
            message += f"`{other.header}` and `{column.header}`"
            reading.problems.add(refuse(message, column.at, "keep one of them", also=[other.at]))
    for column in columns:
        if column.field is None:
            check_unknown(column, set(seen), names, reading)


def _check_titles(
    grid: Grid, rows: list[int], columns: list[Column], names: Names, reading: Reading
) -> None:
    """Refuse values and units above the header, which would else be passed over as a title."""
    for row in rows:
        for column in np.flatnonzero(grid.cells[row] != "").tolist():
            with reading.problems.catching(grid.locate(row, column)):
                _check_title(grid, row, column, columns, names)


def _check_title(grid: Grid, row: int, column: int, columns: list[Column], names: Names) -> None:
    text = tidy(cell_text(grid.cells[row, column]))
    name, *value = re.split(r" ?[=:] ?", text, maxsplit=1)
    header = names.resolve(name)
    beside = [*value, *grid.cells[row, column + 1 : column + 2], grid.cells[row + 1, column]]
    if header and header.fields[0].kind == "number" and any(map(looks_like_number, beside)):
        raise refuse(
            f"`{header.fields[0].name}` is given above the header, where nothing is read",
            help="keep one table on a sheet; make this a column of it, or use --set",
        )
    for written in _STATED_UNIT.findall(text):
        unit = unit_or_none(written.rstrip("."))
        for other in columns:
            declared = other.field.unit if other.field and other.unit is None else None
            alike = unit and declared and declared.text and declared.dimension == unit.dimension
            if unit and declared and alike and declared.scale != unit.scale:
                raise refuse(
                    f"the title gives the unit {unit}, but the column `{other.header}` has "
                    f"none and would be read in {declared}",
                    help=f"put the unit in the header: `{other.header} [{unit}]`",
                )
