"""Which input a header names, and in what unit: `depth [m]`, `水深（ｍ）`, `Width B (m)`."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from kijun.compiler.fields import Field
from kijun.errors import KijunError
from kijun.units import Unit, parse_unit

ID = Field("id", "choice", optional=True)
"""Stands for the column of design names, beside a model's own inputs."""

_GREEK = {
    code: unicodedata.name(chr(code)).split()[-1].lower().replace("lamda", "lambda")
    for code in range(ord("α"), ord("ω") + 1)
}
_BRACKETS = str.maketrans("【〔〈《<{】〕〉》>}", "[[[[[[]]]]]]")
_LONGEST = 200


@dataclass(frozen=True)
class Header:
    """A header that names an input."""

    fields: tuple[Field, ...]
    """More than one if the header does not tell them apart."""
    unit: str | None = None


def tidy(text: str) -> str:
    """Text with ordinary widths, brackets and spaces."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    if not plain.isprintable():
        plain = "".join(c for c in plain if unicodedata.category(c) != "Cf")
    return " ".join(plain.translate(_BRACKETS).split())


def fold(text: str) -> str:
    """What is left of a name when case, spacing and the spelling of Greek are forgiven."""
    return _squeeze(tidy(text).casefold().translate(_GREEK))


def split_unit(text: str) -> tuple[str, str | None]:
    """The name and the bracketed unit of a tidy header."""
    if found := re.fullmatch(
        r"(.*)\[([^\[\]]*)\]|([^(]*|.*?\) *)\(((?:[^()]|\([^()]*\))*)\)", text
    ):
        name, unit = (found[1], found[2]) if found[2] is not None else (found[3], found[4])
        return name.strip(), re.sub(r"(?i)^(?:単位|unit) ?:? ?", "", unit.strip())
    return text, None


def unit_or_none(text: str) -> Unit | None:
    """The unit that a text is, if it is one."""
    try:
        return parse_unit(text)
    except KijunError:
        return None


class Names:
    """The headers that a table may have."""

    def __init__(
        self, fields: Sequence[Field], others: Collection[str] = (), *, with_id: bool = False
    ) -> None:
        self.fields = tuple(fields)
        self.others = frozenset(others)
        self._squeezed_others = {_squeeze(name): name for name in others}
        known = [*fields, ID] if with_id and all(f.name != ID.name for f in fields) else fields
        self._exact = {tidy(field.name): field for field in known}
        self._cased: dict[str, dict[str, Field]] = {}
        self._folded: dict[str, dict[str, Field]] = {}
        # A name outranks another input's label.
        for spellings in (lambda field: (field.name,), _spellings):
            taken = set(self._folded), set(self._cased)
            for field in known:
                for spelling in spellings(field):
                    if (folded := fold(spelling)) not in taken[0]:
                        self._folded.setdefault(folded, {})[field.name] = field
                    if (cased := _squeeze(tidy(spelling))) not in taken[1]:
                        self._cased.setdefault(cased, {})[field.name] = field
        self._resolved: dict[str, Header | None] = {}

    def resolve(self, text: str) -> Header | None:
        """The input that a header names."""
        if len(text) > _LONGEST:
            return None
        if text not in self._resolved:
            self._resolved[text] = self._resolve(tidy(text).lstrip("#").strip(" *:"))
        return self._resolved[text]

    def score(self, row: Iterable[object]) -> int:
        """How many different inputs a row names."""
        headers = (self.resolve(cell) for cell in row if isinstance(cell, str) and cell)
        return len({header.fields[0].name for header in headers if header})

    def computed(self, text: str) -> str | None:
        """The computed quantity that a header names, if it is no input: `su` will do for `s_u`."""
        return self._squeezed_others.get(_squeeze(split_unit(tidy(text[:_LONGEST]))[0]))

    def _resolve(self, text: str) -> Header | None:
        name, unit = split_unit(text)
        if not text or (name in self.others and name not in self._exact):
            return None
        if fields := self._lookup(text):
            return Header(fields)
        if fields := self._lookup(name):
            inner = self._lookup(unit or "")
            if unit and set(inner) & set(fields) and unit_or_none(unit) is None:
                return Header(fields)  # `Width (B)`
            return Header(fields, unit)
        if fields := self._label_and_symbol(name):
            return Header(fields, unit)
        return next(self._unbracketed(text), None) or self._numbered(name, unit)

    def _lookup(self, name: str) -> tuple[Field, ...]:
        if name in self._exact:
            return (self._exact[name],)
        found = self._cased.get(_squeeze(name)) or self._folded.get(fold(name), {})
        return tuple(found.values()) if name else ()

    def _label_and_symbol(self, name: str) -> tuple[Field, ...]:
        for cut in re.finditer(r"[ ,:/(]+|(?<=[぀-鿿])(?![぀-鿿])|(?<![぀-鿿])(?=[぀-鿿])", name):
            left = self._lookup(name[: cut.start()])
            if both := [f for f in left if f in self._lookup(name[cut.end() :].rstrip(")"))]:
                return tuple(both)
        return ()

    def _unbracketed(self, text: str) -> Iterator[Header]:
        for cut in re.finditer(r" in |[ ,/_]+", text):
            name, written = text[: cut.start()], text[cut.end() :]
            # `B_m` and `h/d` are more likely other quantities than lengths with a unit.
            if len(name) < 3 and " " not in cut[0]:
                continue
            fields = self._lookup(name) or self._label_and_symbol(name)
            unit = unit_or_none(written) if len(fields) == 1 else None
            if unit and unit.text and unit.dimension == fields[0].unit.dimension:
                yield Header(fields, written)

    def _numbered(self, name: str, unit: str | None) -> Header | None:
        """`q_u 1`, `q_u 2`: the items of a list, side by side."""
        fields = self._lookup(re.sub(r"[ _#-]*\d{1,2}$", "", name))
        return Header(fields, unit) if len(fields) == 1 and fields[0].kind == "list" else None


def misspelling(header: str, fields: Iterable[Field], *, numeric: bool) -> Field | None:
    """The field that an unknown header was probably meant for.

    `numeric` says whether the column holds numbers: `date` above text is no slip for `rate`.
    """
    name, written = split_unit(tidy(header[:_LONGEST]))
    unit = unit_or_none(written) if written is not None else None
    ranked = []
    for field in fields:
        fits = unit is None or unit.dimension == field.unit.dimension
        plausible = fits and (numeric or field.kind != "number")
        for spelling in (field.name, *_spellings(field)):
            likeness = _likeness(name, spelling, plausible, loosely=not field.required)
            ranked.append((likeness, field))
    likeness, field = max(ranked, key=lambda entry: entry[0], default=(0.0, ID))
    return field if likeness else None


def _likeness(name: str, spelling: str, plausible: bool, *, loosely: bool) -> float:
    typed, known = fold(name), fold(spelling)
    if not typed or not known:
        return 0
    ratio = difflib.SequenceMatcher(None, typed, known).ratio()
    longest = max(len(typed), len(known))
    slips = _slips(typed, known) if abs(len(typed) - len(known)) <= 2 else 3
    if slips == 1 and longest >= 6:
        return ratio
    if not plausible:
        return 0
    if (slips == 1 and longest >= 3) or (slips == 2 and longest >= 7):
        return ratio
    # A missing input without a default is reported anyway; one with a default would pass unseen.
    if not loosely:
        return 0
    if not known.isascii():
        return ratio if ratio > 0.55 or (len(known) > 1 and known in typed) else 0
    words = {fold(word) for word in re.split(r"[\W_]+", name)}
    shortened = len(typed) >= 5 and known.startswith(typed)
    extended = (len(known) >= 2 and known in words) or (len(known) >= 5 and known in typed)
    return ratio if shortened or extended else 0


def _slips(a: str, b: str) -> int:
    """Letters added, dropped, changed or swapped (optimal string alignment distance)."""
    before: list[int] = []
    last = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        row = [i]
        for j, y in enumerate(b, 1):
            row.append(min(last[j] + 1, row[-1] + 1, last[j - 1] + (x != y)))
            if i > 1 and j > 1 and x == b[j - 2] and y == a[i - 2]:
                row[j] = min(row[j], before[j - 2] + 1)
        before, last = last, row
    return last[-1]


def _spellings(field: Field) -> tuple[str, ...]:
    labels = (field.label.en, field.label.ja) if field.label else ()
    return (*field.aliases, *filter(None, labels))


def _squeeze(text: str) -> str:
    return re.sub(r"[\s_\-・]", "", text)
