"""Tables and notes on a terminal. A user's text is never read as markup, and no number is cut."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeAlias

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.segment import Segment, Segments
from rich.table import Table
from rich.text import Text

from kijun.analysis.result import Provenance
from kijun.text import Citation, Label, Language, Note

MOST_ROWS = 2000
PIPE_WIDTH = 100
_STYLES = {"pass": "green", "fail": "bold red", "undefined": "bold yellow"}

Cell: TypeAlias = str | Text | None


def _console() -> Console:
    console = Console(highlight=False, markup=False, emoji=False)
    if not console.is_terminal:
        console.width = PIPE_WIDTH
    return console


def text(content: Cell, style: str = "") -> Text:
    if isinstance(content, Text):
        return content
    safe = "".join(c if c.isprintable() or c in "\n\u3000" else " " for c in content or "")
    return Text(safe, style)


def verdict(word: str, before: str = "") -> Text:
    return Text.assemble(before, (word, _STYLES.get(word, "")))


def fixed(value: float | None, places: int, up: bool = False) -> str:
    """A number to so many places. Rounded `up`, it never looks safer than it is."""
    if value is None or not math.isfinite(value):
        return "–"
    if abs(value) >= 1e9:
        if up:
            digit = 10 ** (math.floor(math.log10(abs(value))) - 3)
            value = math.ceil(value / digit * (1 - math.copysign(1e-9, value))) * float(digit)
        return f"{value:.4g}"
    if up:
        value = math.ceil(value * 10**places * (1 - math.copysign(1e-9, value))) / 10**places
    return f"{value + 0.0:.{places}f}"


def places_for(values: Iterable[float | None], digits: int) -> int:
    """The decimal places that give the smallest of a column so many digits."""
    sizes = [abs(value) for value in values if value and math.isfinite(value)]
    smallest = max(min(sizes), max(sizes) / 100) if sizes else 1.0
    return max(0, digits - 1 - math.floor(math.log10(smallest)))


def _aligned(heads: list[Text], cells: list[list[Text]], layout: str) -> Iterator[Text]:
    """The lines of a table in which nothing wraps. rich would take ten times as long."""
    widths = [max(cell.cell_len for cell in column) for column in zip(heads, *cells, strict=True)]

    def line(row: list[Text], style: str = "") -> Text:
        parts: list[str | Text] = []
        for cell, width, kind in zip(row, widths, layout, strict=True):
            room = " " * (width - cell.cell_len)
            parts += [room, cell, "  "] if kind == "r" else [cell, room, "  "]
        whole = Text.assemble(*parts)
        whole.stylize(style)
        return whole

    yield line(heads, "bold")
    yield Text("─" * (sum(widths) + 2 * len(widths) - 2))
    yield from map(line, cells)


class Footnotes:
    """Numbers the sources in a table, to print each once below it."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def mark(self, words: str) -> str:
        return words and f"[{self._numbers.setdefault(words, len(self._numbers) + 1)}]"

    def show(self, screen: "Screen") -> None:
        for words, number in self._numbers.items():
            screen.line(f"[{number}] {words}", "dim")


@dataclass(frozen=True)
class Screen:
    language: Language = "en"
    console: Console = field(default_factory=_console)

    def say(self, label: Label | None) -> str:
        return label.get(self.language) if label else ""

    def cited(self, citation: Citation) -> str:
        assumed = f"assumed: {self.say(citation.assumed)}" if citation.assumed else ""
        return "; ".join(filter(None, [self.say(citation.source), assumed]))

    def line(self, content: Cell = "", style: str = "", indent: int = 0) -> None:
        """A paragraph, wrapped at its indent."""
        for part in text(content, style).wrap(self.console, self.console.width - indent):
            part.rstrip()
            self.console.print(Text(" " * indent * bool(part)) + part, soft_wrap=True)

    def heading(self, content: str) -> None:
        self.line(content, "bold")

    def table(self, headers: Sequence[str], rows: Iterable[Sequence[Cell]], layout: str) -> None:
        """`layout` has a letter for each column: left, right, or wrapping."""
        remaining = iter(rows)
        cells = [[text(cell) for cell in row] for row in islice(remaining, MOST_ROWS)]
        heads = [text(header) for header in headers]
        one_line = all("\n" not in cell.plain for row in (heads, *cells) for cell in row)
        lay_out = _aligned if one_line and "w" not in layout else self._wrapped
        lines = list(lay_out(heads, cells, layout))
        for line in lines:
            line.rstrip()
        self.console.print(
            Segments(each for line in lines for each in self._segments(line)), crop=False
        )
        if next(remaining, None) is not None:
            self.line(f"… only the first {MOST_ROWS:,} rows are shown; use --out FILE for all")

    def _segments(self, line: Text) -> Iterable[Segment]:
        if self.console.is_terminal:
            return line.render(self.console, "\n")
        return [Segment(f"{line.plain}\n")]

    def _wrapped(self, heads: list[Text], cells: list[list[Text]], layout: str) -> Iterator[Text]:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for head, kind in zip(heads, layout, strict=True):
            side = "right" if kind == "r" else "left"
            table.add_column(head, justify=side, no_wrap=kind != "w", overflow="fold")  # type: ignore[arg-type]
        for row in cells:
            table.add_row(*row)
        widths = (
            max(line.cell_len for cell in column for line in cell.split(allow_blank=True))
            for column in zip(heads, *cells, strict=True)
        )
        least = sum(
            min(w, 16) + 2 if k == "w" else w + 2 for w, k in zip(widths, layout, strict=True)
        )
        options = self.console.options.update_width(max(least, self.console.width))
        for segments in self.console.render_lines(
            Padding(table, 0, expand=False), options, pad=False
        ):
            yield Text.assemble(*((each.text, each.style or "") for each in segments))

    def notes(self, notes: Sequence[Note], provenance: Provenance) -> None:
        if notes:
            self.line()
        for note in notes:
            prefix = f"{note.edition}: " if note.edition else ""
            style = "yellow" if note.kind in ("scope", "caution", "input") else ""
            first, *rest = text(prefix + self.say(note.text), style).wrap(
                self.console, self.console.width - 6
            )
            for lead, part in (("note: ", first), *(("      ", each) for each in rest)):
                part.rstrip()
                self.console.print(Text.assemble((lead, "dim"), part), soft_wrap=True)
        files = [
            f"{each.name}{f'@{each.version}' if each.version else ''}#{each.sha256[:8]}"
            for each in (*provenance.specs, *provenance.inputs)
        ]
        seed = [] if provenance.seed is None else [f"seed {provenance.seed}"]
        if files:
            self.line()
            self.line(", ".join([f"kijun {provenance.engine}", *files, *seed]), "dim")
