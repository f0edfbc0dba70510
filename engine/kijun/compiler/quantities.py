"""Defines constants and quantities: formulas, empirical formulas, roots and solver results."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from kijun.compiler.definitions import (
    Definition,
    Pending,
    Warn,
    formula_of,
    in_unit,
    natural_unit,
    of_kind,
    unit_of,
)
from kijun.compiler.nodes import Node, Role
from kijun.errors import refuse, suggest
from kijun.formula import symbolic as sym
from kijun.formula import tree
from kijun.formula.rows import ROW_FUNCTIONS
from kijun.formula.symbolic import Expr, Term
from kijun.formula.translator import Translator, translate
from kijun.formula.tree import Formula
from kijun.formula.types import Scope, Type, rows_key
from kijun.spec.parts import Condition, Constant, Named, Quantity
from kijun.spec.yaml_tree import Scalar
from kijun.text import Label, assumed_text
from kijun.units import ANGLE, DIMENSIONLESS, ONE, Unit, parse_unit, require_dimension

ALWAYS = sym.number(1)


def named_node(name: str, role: Role, part: Named) -> Node:
    at = getattr(name, "at", None) or part.at
    symbol = None if part.symbol is None else str(part.symbol)
    node = Node(str(name), role, label=part.label, symbol=symbol, citation=part.citation, at=at)
    return replace(node, description=part.description)


def assumption(subject: str, why: Label | None, holds: Expr = ALWAYS) -> tuple[Warn, ...]:
    return () if why is None else (Warn("assumed", assumed_text(subject, why), holds),)


def pending_constant(name: str, constant: Constant) -> Pending:
    formula, declared = formula_of(constant.value), unit_of(constant.unit)

    def define(scope: Scope) -> list[Definition]:
        term = translate(formula, Scope({}) if isinstance(formula.tree, tree.Number) else scope)
        written = formula.tree.unit if isinstance(formula.tree, tree.Number) else None
        unit = declared or written or natural_unit(term.type)
        if declared or term.type.kind in ("number", "any"):
            term = in_unit(formula, term, unit, f"`{name}`", bare=True)
        node = named_node(name, "constant", constant)
        node = replace(node, type=term.type, unit=unit, formula=formula)
        return [Definition(node, term.expr, assumption(name, constant.assumed))]

    fallback = Type(dimension=declared.dimension) if declared else None
    return Pending(name, formula.names, define, formula.at, fallback)


def pending_quantity(name: str, quantity: Quantity, role: Role = "quantity") -> Pending:
    root, declared = quantity.root, unit_of(quantity.unit)
    formula = formula_of(root.equation if root else quantity.formula or Scalar(""))
    bounds = [formula_of(text) for text in root.between] if root else []
    fitted = {key: unit_of(text) or ONE for key, text in quantity.fitted_in.items()}
    cautions = [(formula_of(each.when), each) for each in quantity.cautions]
    uses = [n for f in (formula, *bounds) for n in f.names if not root or n != name]
    uses += [n for f, _ in cautions for n in f.names if n.partition(".")[0] != name]

    def define(scope: Scope) -> list[Definition]:
        if root:
            term = _root(name, formula, bounds, declared, fitted, scope)
        else:
            term = _fitted(formula, fitted, declared, scope)
        unit = declared or natural_unit(term.type)
        if declared or term.type.kind in ("number", "any"):
            term = in_unit(formula, term, unit, f"`{name}`")
        node = replace(
            named_node(name, role, quantity),
            type=term.type,
            unit=unit,
            formula=formula,
            is_root=bool(root),
            between=tuple(map(str, bounds)),
            fitted_in=tuple((str(key), unit) for key, unit in fitted.items()),
        )
        own = Definition(node, term.expr, assumption(name, quantity.assumed))
        return with_cautions([own, *_members(node)], cautions, scope)

    fallback = Type(dimension=declared.dimension) if declared else None
    at = getattr(name, "at", None) or formula.at
    return Pending(name, uses, define, at, fallback, formula.calls)


def with_cautions(
    defined: Sequence[Definition], cautions: Sequence[tuple[Formula, Condition]], scope: Scope
) -> list[Definition]:
    """Attach cautions to the first definition. They may speak of all that are defined here."""
    if not cautions:
        return list(defined)
    first, *members = defined
    scope = scope.with_types({each.node.name: each.node.type for each in defined})
    own = {each.node.name: each.expr for each in members}
    warns = []
    for formula, caution in cautions:
        term = of_kind(formula, scope, "boolean")
        holds = sym.substitute(any_row(term), own)
        warns.append(Warn("caution", caution.text or Label(str(formula)), holds))
    return [replace(first, warns=(*first.warns, *warns)), *members]


def any_row(term: Term) -> Expr:
    if term.type.rows is None:
        return term.expr
    held = sym.apply("rowsum", term.expr, sym.symbol(rows_key(term.type.rows)))
    return sym.apply("lt", sym.number(0), held)


def _members(solution: Node) -> list[Definition]:
    """The outputs of a solver, each a node of its own."""
    found: dict[str, Definition] = {}

    def add(name: str, role: Role, type: Type, output: str) -> None:
        unit = parse_unit(dict(solution.type.member_units).get(output, ""))
        node = Node(name, role, type, unit, at=solution.at)
        found[name] = Definition(
            node, sym.apply("pick", sym.payload(output), sym.symbol(solution.name))
        )

    for output, type in solution.type.members:
        if type.rows and type.rows.startswith("."):
            table = solution.name + type.rows
            add(rows_key(table), "internal", Type(rows=table), rows_key(type.rows[1:]))
            type = replace(type, rows=table)
        add(f"{solution.name}.{output}", "quantity", type, output)
    return list(found.values())


def _as_bare_numbers(
    formula: Formula, fitted: Mapping[Scalar, Unit], scope: Scope
) -> tuple[Scope, dict[str, Expr]]:
    """The scope in which the fitted names have no dimension, and what each then stands for."""
    for name, unit in fitted.items():
        if name not in formula.names or name not in scope.types:
            hint = suggest(name, formula.names, "formula's names")
            raise refuse(f"`{name}` is not a value in this formula", name.at, hint)
        dimension = scope.types[name].dimension or DIMENSIONLESS
        if unit.dimension != dimension:
            require_dimension(unit, Unit(str(dimension), 1.0, dimension), f"`{name}`")
    for call in (part for part in tree.walk(formula.tree) if isinstance(part, tree.Call)):
        for part in tree.walk(call) if call.function in ("sin", "cos", "tan") else ():
            angle = next((u for n, u in fitted.items() if n == getattr(part, "name", None)), ONE)
            if angle.dimension == ANGLE and angle.scale != 1:
                message = f"`{call.function}` would take this number of {angle} for radians"
                raise formula.refuse(
                    part, message, f"make the {call.function} a quantity of its own"
                )
    types = {str(name): replace(scope.types[name], dimension=DIMENSIONLESS) for name in fitted}
    numbers = {str(n): sym.over(sym.symbol(n), sym.number(u.scale)) for n, u in fitted.items()}
    return scope.with_types(types), numbers


def _fitted(
    formula: Formula, fitted: Mapping[Scalar, Unit], declared: Unit | None, scope: Scope
) -> Term:
    if not fitted:
        return translate(formula, scope)
    scope, numbers = _as_bare_numbers(formula, fitted, scope)
    term = of_kind(formula, scope, "number")
    expr = sym.substitute(term.expr, numbers)
    if declared is None or term.type.dimension != DIMENSIONLESS:
        return Term(expr, term.type)
    scaled = sym.product([expr, sym.number(declared.scale)])
    return Term(scaled, replace(term.type, dimension=declared.dimension))


def _root(
    name: str,
    equation: Formula,
    bounds: Sequence[Formula],
    declared: Unit | None,
    fitted: Mapping[Scalar, Unit],
    scope: Scope,
) -> Term:
    sides = equation.tree
    if not isinstance(sides, tree.Chain) or sides.signs != ("==",):
        raise equation.refuse(sides, "this is not an equation", "write `left == right`")
    if name not in equation.names:
        raise equation.refuse(sides, f"the equation does not hold its unknown `{name}`")
    unit = declared or ONE
    ends = [in_unit(f, of_kind(f, scope, "number"), unit, f"`{name}`", bare=True) for f in bounds]
    used = [scope.types[n] for f in (equation, *bounds) for n in f.names if n in scope.types]
    # A table that the equation sums over leaves one root; its bare columns make one for each row.
    for rows in dict.fromkeys([None, *(type.rows for type in used)]):
        unknown = Type(dimension=unit.dimension, rows=rows)
        inner, numbers = _as_bare_numbers(equation, fitted, scope.with_types({name: unknown}))
        translator = Translator(equation, inner)
        left, right = translator.operands(sides.operands, "number")
        translator.common(sides.operands, (left, right), "equate")
        if left.type.rows == rows and all(end.type.rows in (None, rows) for end in ends):
            if rows:
                _require_separate_rows(name, equation)
            residual = sym.substitute(sym.minus(left.expr, right.expr), numbers)
            lower, upper = (sym.spread(end, rows).expr for end in ends)
            return Term(sym.apply("root", sym.payload(str(name)), residual, lower, upper), unknown)
    raise equation.refuse(sides, "the equation and its bounds are on the rows of different tables")


def _require_separate_rows(name: str, equation: Formula) -> None:
    """Each row is searched on its own, and would read the others' trial values."""
    for call in (part for part in tree.walk(equation.tree) if isinstance(part, tree.Call)):
        if len(call.operands) != ROW_FUNCTIONS.get(call.function) or call.function == "row":
            continue
        columns = call.operands[1:] if len(call.operands) == 3 else call.operands[:1]
        parts = (part for column in columns for part in tree.walk(column))
        if any(isinstance(part, tree.Name) and part.name == name for part in parts):
            message = f"`{name}` is a root for each row, and cannot depend on that of another row"
            raise equation.refuse(call, message)
