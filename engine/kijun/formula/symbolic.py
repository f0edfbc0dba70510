"""Builds sympy expressions that mean exactly what was written.

Nothing is simplified: sympy would turn `x/x` into 1 and `sqrt(x)^2` into x, and so hide the very
cases that must come out undefined. Conditions are functions of their own, not sympy's relations,
because they have a third value: undefined.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, TypeAlias

import sympy

from kijun.formula.types import Type

Expr: TypeAlias = Any  # sympy ships no type information

_SYMPY_FUNCTIONS = frozenset(
    "exp log sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh erf".split()  # noqa: SIM905
)
_ELEMENTWISE = _SYMPY_FUNCTIONS | {
    *("add", "mul", "pow", "min", "max", "abs", "log10", "floor", "ceil"),
    *("normal_cdf", "normal_quantile", "lt", "le", "eq", "not", "and", "or", "call"),
}


class Payload(sympy.Dummy):  # type: ignore[misc]
    """Carries a Python value (a reason, a function, a solver) as an argument of an expression."""

    data: Any


@dataclass(frozen=True)
class Term:
    """A typed expression, in SI."""

    expr: Expr
    type: Type
    literal: float | None = None
    """The value, when the expression holds only written numbers."""


def payload(data: object) -> Expr:
    carrier = Payload()
    carrier.data = data
    return carrier


def symbol(name: str) -> Expr:
    return sympy.Symbol(str(name))


def number(value: float) -> Expr:
    return sympy.Float(value)


@cache
def _function(name: str) -> Any:
    return getattr(sympy, name) if name in _SYMPY_FUNCTIONS else sympy.Function(name)


def apply(name: str, *arguments: Expr) -> Expr:
    """The operation `name` of the evaluator, applied to expressions."""
    return _function(name)(*arguments, evaluate=False)


def total(terms: Sequence[Expr]) -> Expr:
    return sympy.Add(*terms, evaluate=False)


def product(factors: Sequence[Expr]) -> Expr:
    return sympy.Mul(*factors, evaluate=False)


def power(base: Expr, exponent: Expr) -> Expr:
    return sympy.Pow(base, exponent, evaluate=False)


def negative(expr: Expr) -> Expr:
    return product([sympy.S.NegativeOne, expr])


def reciprocal(expr: Expr) -> Expr:
    return power(expr, sympy.S.NegativeOne)


def minus(left: Expr, right: Expr) -> Expr:
    return total([left, negative(right)])


def over(top: Expr, bottom: Expr) -> Expr:
    return product([top, reciprocal(bottom)])


def spread(term: Term, rows: str | None) -> Term:
    """Repeat a single value for each row of a table."""
    if rows is None or term.type.rows is not None:
        return term
    return Term(apply("spread", term.expr), replace(term.type, rows=rows))


def names_in(expr: Expr) -> set[str]:
    """The symbols of an expression."""
    found, stack = set(), [expr]
    while stack:
        part = stack.pop()
        if part.is_Symbol and not isinstance(part, Payload):
            found.add(part.name)
        stack.extend(part.args)
    return found


def substitute(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    """An expression with some symbols replaced, and still nothing simplified."""
    if not expr.args or not values:
        return values.get(expr.name, expr) if expr.is_Symbol else expr
    return expr.func(*(substitute(arg, values) for arg in expr.args), evaluate=False)


def is_conditional(expr: Expr) -> bool:
    return isinstance(expr, _function("where"))


def operands(expr: Expr, rows: str | None) -> list[tuple[Expr, str | None]]:
    """The operands in which a branch can be followed, each with the marker of its rows, if any."""
    op, args = type(expr).__name__.lower(), expr.args
    if op in _ELEMENTWISE:
        return [(arg, rows) for arg in args]
    if op == "spread":
        return [(args[0], None)]
    if op in ("rowsum", "cumsum", "previous", "argmax") and args[1].is_Symbol:
        return [(args[0], args[1].name), (args[1], None)]
    if op == "take" and isinstance(args[1], _function("argmax")):  # a column's `min` or `max`
        return [(args[0], args[1].args[1].name), (args[1], None)]
    return []


@lru_cache(maxsize=4096)
def has_branches(expr: Expr) -> bool:
    """Whether an expression chooses, itself or within its operands."""
    return is_conditional(expr) or any(has_branches(part) for part, _ in operands(expr, None))
