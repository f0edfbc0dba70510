"""What is known of each named value after compilation, for evaluating and for explaining."""

from dataclasses import dataclass
from typing import Literal

from kijun.errors import Location
from kijun.formula.tree import Formula
from kijun.formula.types import NUMBER, Type
from kijun.text import Citation, Label
from kijun.units import ONE, Unit

Role = Literal["input", "constant", "quantity", "grade", "check", "internal"]
SITUATION = "situation"
SIDES = ("resistance", "load")


@dataclass(frozen=True)
class Branch:
    """A row of a decision table."""

    when: Formula | None
    """None for `otherwise`."""
    label: Label
    value: Formula | None = None


@dataclass(frozen=True)
class Node:
    """A named value. Members have a dot: `layers.gamma`, `grade.factor`, `sliding.load`."""

    name: str
    role: Role
    type: Type = NUMBER
    unit: Unit = ONE
    label: Label | None = None
    symbol: str | None = None
    citation: Citation = Citation()
    formula: Formula | None = None
    """A quantity's formula, a root's equation, or an input's default."""
    is_root: bool = False
    fitted_in: tuple[tuple[str, Unit], ...] = ()
    """The names that enter the formula as bare numbers, and in which unit."""
    branches: tuple[Branch, ...] = ()
    cells: tuple[str, ...] = ()
    """Of a constant table's column, as written."""
    option_labels: tuple[tuple[str, Label], ...] = ()
    at: Location | None = None
    description: Label | None = None
    between: tuple[str, ...] = ()
    """The bounds of a root, as written."""

    @property
    def header(self) -> str:
        return self.unit.heading(self.name)


@dataclass(frozen=True)
class Function:
    """A library function. Its last step is its result."""

    name: str
    parameters: tuple[Node, ...]
    steps: tuple[Node, ...]
    signature: str = ""
    """Its parameters in their order, each with its default and its limits."""


def side(check: str, name: str) -> str:
    """The node of a check's `resistance`, `load` or `margin`."""
    return f"{check}.{name}"
