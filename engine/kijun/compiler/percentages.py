"""Cautions where a bare number may be meant in %, but is read as a plain ratio.

A bare number on its own is in the declared unit. In a formula, or with no declared unit, it has
none, and the check of dimensions cannot tell the two apart.
"""

from collections.abc import Iterator

from kijun.formula import tree
from kijun.formula.tree import Formula
from kijun.text import Label
from kijun.units import DIMENSIONLESS, Unit


def among_branches(subject: str, formula: Formula, unit: Unit) -> Iterator[Label]:
    """For a value in `unit` that only chooses between numbers, such as `2 if c else 3`."""
    if len(results := list(_results(formula.tree))) > 1:
        yield from _caution(subject, results, unit)


def in_place_of(subject: str, new: Formula, old: Formula) -> Iterator[Label]:
    """For a constant whose only unit was that of the value replaced, such as `5` for `3 %`."""
    (first, *_) = _results(old.tree)
    if isinstance(first, tree.Number) and first.unit:
        yield from _caution(subject, list(_results(new.tree)), first.unit)


def _results(part: tree.Syntax) -> Iterator[tree.Syntax]:
    """What a formula can come to, signs aside."""
    if isinstance(part, tree.Conditional):
        for branch in part.operands[::2]:
            yield from _results(branch)
    elif isinstance(part, tree.Group | tree.Unary):
        yield from _results(part.operands[0])
    else:
        yield part


def _caution(subject: str, results: list[tree.Syntax], unit: Unit) -> Iterator[Label]:
    numbers = [each for each in results if isinstance(each, tree.Number)]
    bare = [each.value for each in numbers if each.unit is None and each.value]
    if bare and numbers == results and unit.dimension == DIMENSIONLESS and unit.scale != 1:
        written, read = f"{bare[0]:g}", f"{bare[0] / unit.scale:g} {unit}"
        yield Label(
            f"`{subject}`: {written} has no unit, so it is {read}. "
            f"Write `{written} {unit}` if you mean that.",
            f"`{subject}`：{written} には単位がないため {read} と読みました。"
            f"{written} {unit} のつもりであれば単位を付けてください。",
        )
