"""Checks factor rows against a model, and applies those of one target to its node."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, groupby

from kijun.compiler.definitions import condition, in_unit, of_kind, on_rows
from kijun.compiler.graph import Builder
from kijun.compiler.inputs import value_formula, value_term
from kijun.compiler.nodes import SIDES, Node, side
from kijun.compiler.plan import Applied, Computed, Factor, Graph, Remark
from kijun.compiler.program import AlreadyReported, Program
from kijun.compiler.quantities import ALWAYS, assumption
from kijun.errors import KijunError, Problems, refuse, suggest
from kijun.formula.symbolic import Expr
from kijun.formula.types import rows_key
from kijun.spec.edition import FactorRow
from kijun.spec.yaml_tree import Scalar
from kijun.text import Label, Reason, comparable
from kijun.units import ANGLE, ONE

_TANGENT = re.compile(r"tan\s*\(\s*(.+?)\s*\)")


@dataclass(frozen=True, eq=False)
class Rule:
    """A factor row on one target. A rule of a later layer overrides one of an earlier layer."""

    factor: Factor
    layer: int
    name: str
    """A node, or one of `SIDES`."""
    on_tangent: bool
    when: Expr
    value: Expr

    def matches(self, check: str | None, situation: str) -> bool:
        return selects(self.factor.checks, check) and selects(self.factor.situations, situation)

    def node(self, check: str | None) -> str:
        return side(check or "", self.name) if self.name in SIDES else self.name


def selects(selector: Sequence[str], name: str | None) -> bool:
    return not selector or name in selector


def target_name(target: str) -> str:
    """The name in a target, which may be `tan(name)`."""
    tangent = _TANGENT.fullmatch(target)
    return tangent[1] if tangent else target


def check_selectors(
    program: Program, checks: Iterable[Scalar], situations: Iterable[Scalar]
) -> None:
    problems = Problems()
    for kind, names, known in (
        ("check", checks, program.checks),
        ("situation", situations, program.situations),
    ):
        for name in names:
            if name in program.broken:
                raise AlreadyReported
            if name not in known:
                hint = suggest(name, known, f"{kind}s")
                problems.add(refuse(f"the model has no {kind} `{name}`", name.at, hint))
    problems.raise_any()


def rules_of(program: Program, row: FactorRow, layer: int, edition: str) -> list[Rule]:
    problems, rules = Problems(), []
    with problems.catching():
        check_selectors(program, row.check, row.situation)
    selectable = not problems
    for target in row.target:
        with problems.catching(target.at):
            factor = Factor(
                tuple(map(str, row.check)),
                tuple(map(str, row.situation)),
                None if row.combination is None else str(row.combination),
                None if row.when is None else " ".join(row.when.split()),
                str(target),
                row.operation,
                " ".join(row.value.split()),
                row.label,
                row.citation,
                edition,
                target.at or row.at,
            )
            if selectable or target not in SIDES:
                rules.append(_rule(program, row, factor, layer))
    problems.raise_any()
    return rules


def _rule(program: Program, row: FactorRow, factor: Factor, layer: int) -> Rule:
    name = target_name(factor.target)
    tangent = name != factor.target
    node = _side(program, name, factor) if name in SIDES else _target(program, name)
    if tangent and (node.type.dimension != ANGLE or row.operation == "set"):
        raise refuse("`tan(…)` as a target takes an angle, to multiply or divide")
    if node.role == "grade" and "." not in name:
        raise refuse(
            f"the grade `{name}` follows from its table", help="set a threshold, or a value"
        )
    rows, scope = node.type.rows, program.scope
    when = ALWAYS if row.when is None else condition(program.parse(row.when), scope, rows).expr
    if row.operation == "set" and node.type.kind in ("number", "choice", "boolean"):
        formula = value_formula(row.value, node.type)
        program.parse(formula.text)
        return Rule(factor, layer, name, False, when, value_term(formula, node, scope).expr)
    if node.type.kind != "number":
        raise refuse(f"`{name}` is {node.type}, and takes no factor")
    formula = program.parse(row.value)
    term = in_unit(formula, of_kind(formula, scope, "number"), ONE, "a factor")
    if term.literal is not None and (
        term.literal <= 0 if row.operation == "divide" else term.literal < 0
    ):
        message = (
            "a factor cannot be negative" if term.literal else "cannot divide by a factor of 0"
        )
        raise formula.refuse(formula.tree, message)
    return Rule(factor, layer, name, tangent, when, on_rows(formula, term, rows).expr)


def _target(program: Program, name: str) -> Node:
    if name in program.definitions and program.node(name).role != "internal":
        return program.node(name)
    if name.partition(".")[0] in program.broken or name in program.scope.types:
        raise AlreadyReported
    known = [k for k, d in program.definitions.items() if d.node.role not in ("internal", "check")]
    raise refuse(f"unknown target `{name}`", help=suggest(name, [*SIDES, *known], "targets"))


def _side(program: Program, name: str, factor: Factor) -> Node:
    checks = [check for check in program.checks if selects(factor.checks, check)]
    if any(side(check, "") in program.broken for check in checks):
        raise AlreadyReported
    found = [program.definitions.get(side(check, name)) for check in checks]
    nodes = [definition.node for definition in found if definition]
    if not nodes:
        raise refuse(f"no check here has a `{name}`", help="a margin takes factors on its names")
    for node in nodes:
        if name in program.definitions and str(node.formula) != name:
            hint = f"write `{node.name}` for the check's side, or rename the model's `{name}`"
            raise refuse(f"`{name}` is both a side of the check and a name of the model", help=hint)
    if factor.operation == "set" and len({node.type.dimension for node in nodes}) > 1:
        raise refuse("these checks differ in unit, so one value cannot be set for all")
    if factor.operation == "set" and len({node.unit.scale for node in nodes}) > 1:
        formula = program.parse(factor.value)
        bare = not formula.names and not formula.has_units and comparable(factor.value) != 0
        if bare and nodes[0].unit.text:
            units = " and ".join(dict.fromkeys(node.unit.text or "1" for node in nodes))
            raise refuse(f"these checks are in {units}, so the value needs its unit")
    return nodes[0]


def collisions(rules: Sequence[Rule]) -> Iterator[KijunError]:
    """The pairs among the rules of one target that are sure to hold at once."""
    for first, second in combinations(rules, 2):
        whens = (first.factor.when, second.factor.when)
        if first.layer == second.layer and (None in whens or whens[0] == whens[1]):
            hint = "keep one, or tell them apart by `check`, `situation` or `when`"
            message = f"two factors collide on `{second.factor.target}`"
            yield refuse(message, second.factor.at, hint, also=[first.factor.at])


def in_force(rules: Sequence[Rule]) -> list[Rule]:
    """Of one target's rules, those that a later layer leaves some room for."""
    last = max((rule.layer for rule in rules if rule.factor.when is None), default=0)
    newest = {rule.factor.when: rule.layer for rule in rules}
    return [rule for rule in rules if rule.layer >= max(last, newest[rule.factor.when])]


def as_written_alone(rule: Rule, rules: Sequence[Rule]) -> Factor:
    """A row that means the same without the layers: it gives way to later conditions itself."""
    later = [f"not ({other.factor.when})" for other in rules if other.layer > rule.layer]
    own = [f"({rule.factor.when})"] if rule.factor.when else []
    return replace(rule.factor, when=" and ".join(own + later)) if later else rule.factor


def apply_rules(
    builder: Builder, rules: Sequence[Rule], node: Node, plain: Graph, computed: Computed
) -> Computed:
    """A node after its factor. Conditions and values are those of the graph `plain`."""
    tape, emit = builder.tape, builder.tape.emit
    text = Label(f"no factor row for `{node.name}` holds", f"`{node.name}` の係数の行に該当しない")
    result = emit("undefined", data=Reason(text))
    applied: list[Applied] = []
    remarks = list(computed.remarks)
    for _, group in groupby(rules, key=lambda rule: rule.layer):
        layer = list(group)
        conditions = [builder.lower(rule.when, plain) for rule in layer]
        hits = [hit for hit, _ in conditions]
        silent = emit("not", tape.fold("or", hits))
        applied = [replace(each, active=emit("and", each.active, silent)) for each in applied]
        for rule, (hit, tested) in zip(layer, conditions, strict=True):
            value, uses = builder.lower(rule.value, plain)
            result = emit("where", hit, _factored(builder, rule, computed.slot, value), result)
            applied.append(Applied(rule.factor, hit, value, (*tested, *uses)))
            remarks += plain.remarks(tested)
            remarks += [
                replace(r, holds=emit("and", r.holds, _anywhere(builder, hit, node, plain)))
                for r in plain.remarks(uses)
            ]
        if len(layer) > 1:
            places = tuple(rule.factor.at for rule in layer if rule.factor.at)
            clash = Reason(Label(f"two factors on `{node.name}` hold at once"), True, places)
            alone = emit("le", tape.fold("add", hits), tape.constant(1))
            result = emit("where", alone, result, emit("undefined", data=clash))
    for each in applied:
        subject = f"{each.factor.target}: {each.factor.value}"
        for warn in assumption(subject, each.factor.citation.assumed):
            remarks.append(
                Remark("assumed", warn.text, _anywhere(builder, each.active, node, plain))
            )
    return replace(computed, slot=result, factors=tuple(applied), remarks=tuple(remarks))


def _anywhere(builder: Builder, holds: int, node: Node, plain: Graph) -> int:
    tape = builder.tape
    if node.type.rows is None:
        return holds
    count = tape.emit("rowsum", holds, plain[rows_key(node.type.rows)])
    return tape.emit("lt", tape.constant(0), count)


def _factored(builder: Builder, rule: Rule, slot: int, value: int) -> int:
    emit = builder.tape.emit
    if rule.factor.operation == "set":
        return value
    text = f"`{rule.factor.target}`"
    negative = Reason(Label(f"the factor on {text} is negative", f"{text} の係数が負である"))
    sound = emit("le", builder.tape.constant(0), value)
    value = emit("where", sound, value, emit("undefined", data=negative))
    op = "mul" if rule.factor.operation == "multiply" else "div"
    if op == "div":  # an infinite value would pass through `min` or a condition
        zero = Reason(Label(f"the divisor of {text} is zero", f"{text} を除する係数が 0 である"))
        positive = emit("lt", builder.tape.constant(0), value)
        value = emit("where", positive, value, emit("undefined", data=zero))
    if rule.on_tangent:
        return emit("atan", emit(op, emit("tan", slot), value))
    return emit(op, slot, value)
