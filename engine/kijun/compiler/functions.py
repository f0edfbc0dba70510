"""Makes library functions and solvers callable from formulas."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from kijun.compiler.definitions import Definition, Pending, define_all, formula_of, sort_by_use
from kijun.compiler.fields import Field
from kijun.compiler.inputs import declared_node, field_of, ranges, value_formula, value_term
from kijun.compiler.lowering import Body
from kijun.compiler.nodes import Function, Node
from kijun.compiler.quantities import pending_quantity
from kijun.errors import Problems, refuse
from kijun.formula import symbolic as sym
from kijun.formula.symbolic import Expr
from kijun.formula.translator import BUILT_IN, undefined
from kijun.formula.types import Callee, Parameter, Scope, Type
from kijun.solvers import find_solver
from kijun.solvers.signature import Slot
from kijun.spec import parts
from kijun.text import Label, Reason
from kijun.units import parse_unit

DEEPEST_CALLS = 10


@cache
def solver_callee(name: str) -> Callee | None:
    solver = find_solver(name)
    if solver is None:
        return None

    def type_of(slot: Slot) -> Type:
        return Type(slot.shape, parse_unit(slot.unit).dimension, slot.rows, slot.choices)

    parameters = tuple(Parameter(s.name, type_of(s), s.optional) for s in solver.parameters)
    members = tuple((slot.name, type_of(slot)) for slot in solver.outputs)
    units = tuple((slot.name, slot.unit) for slot in solver.outputs)
    return Callee(name, parameters, Type("solution", members=members, member_units=units), solver)


def define_functions(
    declared: Mapping[str, parts.Function], broken: set[str], problems: Problems
) -> tuple[dict[str, Callee], dict[str, Function]]:
    """Check each function once, after those that it calls."""
    calls: dict[str, list[str]] = {name: [] for name in declared}
    for name, function in declared.items():
        for step in (*function.steps.values(), function):
            for text in (step.root.equation, *step.root.between) if step.root else [step.formula]:
                with Problems().catching():  # reported below, with the step's other mistakes
                    calls[name] += (
                        [c for c in formula_of(text).calls if c in declared] if text else []
                    )
    order, cycles = sort_by_use(calls)
    for cycle in cycles:
        message = f"these functions call each other in a circle: {' → '.join(cycle)}"
        problems.add(refuse(message, declared[cycle[0]].at))
        broken.update(cycle)
    callees: dict[str, Callee] = {}
    functions: dict[str, Function] = {}
    depths: dict[str, int] = {}
    for name in order:
        if broken.isdisjoint([name, *calls[name]]):
            depths[name] = 1 + max((depths[callee] for callee in calls[name]), default=0)
            with problems.catching(getattr(name, "at", None)):
                if depths[name] > DEEPEST_CALLS:
                    raise refuse(f"functions nest deeper than the limit of {DEEPEST_CALLS}")
                callees[name], functions[name] = _define(name, declared[name], callees)
        if name not in callees:
            broken.add(name)
    return callees, functions


def _define(
    name: str, function: parts.Function, callees: Mapping[str, Callee]
) -> tuple[Callee, Function]:
    if name in BUILT_IN:
        raise refuse(f"`{name}` is a built-in function", help="choose another name")
    problems = Problems()
    parameters = {str(key): declared_node(key, part) for key, part in function.parameters.items()}
    for key, part in function.parameters.items():
        if part.kind not in ("number", "choice", "boolean"):
            problems.add(refuse("a parameter is a number, a choice or a boolean", key.at))
    for twice in parameters.keys() & {name, *function.steps}:
        problems.add(refuse(f"`{twice}` is declared twice in `{name}`", parameters[twice].at))
    pending: list[Pending] = []
    for step_name, step in (*function.steps.items(), (name, function)):
        with problems.catching():
            if step.cautions:
                raise refuse("a function takes no `cautions`", step.at, "limit its parameters")
            pending.append(pending_quantity(step_name, step))
    problems.raise_any()
    scope = Scope(
        {key: node.type for key, node in parameters.items()},
        callees,
        written={key: node.unit.text for key, node in parameters.items()},
    )
    defined, _ = define_all(pending, scope, set(), problems)
    problems.raise_any()
    result = defined.pop(name)
    defaults = {
        str(key): value_term(value_formula(part.default, node.type), node, Scope({})).expr
        for (key, part), node in zip(function.parameters.items(), parameters.values(), strict=True)
        if part.default is not None
    }
    guarded = _within_ranges(name, result, function, parameters, scope)
    body = Body((*((key, d.expr) for key, d in defined.items()), (str(name), guarded)), defaults)
    signature = tuple(Parameter(n.name, n.type, n.name in defaults) for n in parameters.values())
    nodes = (*(each.node for each in defined.values()), result.node)
    callee = Callee(str(name), signature, replace(result.node.type, rows=None), body)
    written = ", ".join(_written(field_of(key, part)) for key, part in function.parameters.items())
    return callee, Function(str(name), tuple(parameters.values()), nodes, f"{name}({written})")


def _written(parameter: Field) -> str:
    default = "" if parameter.default is None else f" = {parameter.default}"
    return parameter.name + default + f" [{parameter.bounds}]" * bool(parameter.bounds)


def _within_ranges(
    name: str,
    result: Definition,
    function: parts.Function,
    parameters: Mapping[str, Node],
    scope: Scope,
) -> Expr:
    """The result, which is undefined where an argument is out of its parameter's range."""
    expr = result.expr
    for key, part in function.parameters.items():
        for limit in ranges(parameters[key], part, scope):
            text = Label(f"in `{name}`, {limit.text}", f"`{name}` では {limit.text.get('ja')}")
            expr = sym.apply("where", limit.holds, expr, undefined(Reason(text)))
    return expr
