"""What differs between two editions of a model, once `extends` is resolved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from kijun.compiler.factors import selects, target_name
from kijun.compiler.nodes import Function, Node
from kijun.compiler.plan import Duty, Factor, Plan
from kijun.text import Citation, Label, comparable

ChangeKind = Literal["factor", "check", "formula", "default", "function", "source", "scope"]
_SIGNS = {"multiply": "×", "divide": "÷", "set": "="}


@dataclass(frozen=True)
class Version:
    """One edition's side of a change."""

    text: Label
    citation: Citation = Citation()


@dataclass(frozen=True)
class Change:
    kind: ChangeKind
    name: str
    before: Version | None
    after: Version | None
    check: str | None = None
    situation: str | None = None
    label: Label | None = None

    @property
    def key(self) -> str:
        """Names the change among those of one comparison."""
        context = ", ".join(filter(None, [self.check, self.situation]))
        subject = "rule" if self.kind == "check" else f"{self.kind} {self.name}"
        return f"{subject} ({context})" if context else subject


def changes_between(old: Plan, new: Plan) -> tuple[Change, ...]:
    return (*_duties(old, new), *_nodes(old, new), *_functions(old, new), *_scopes(old, new))


def factors_in(plan: Plan, check: str | None, situation: str) -> dict[str, list[Factor]]:
    """The rows that hold for a check in a situation, by the name of their target."""
    duty = next((d for d in plan.duties if (d.check, d.situation) == (check, situation)), None)
    cases = duty.cases if duty else ()
    at_work = {a.factor.target for c in cases for n in c.graph.nodes.values() for a in n.factors}
    found: dict[str, list[Factor]] = {}
    for factor in plan.factors:
        held = selects(factor.checks, check) and selects(factor.situations, situation)
        if held and factor.target in at_work:
            found.setdefault(target_name(factor.target), []).append(factor)
    return found


def idle_combinations(plan: Plan, check: str | None, situation: str) -> list[str]:
    """Those that hold for a check with no factor of their own, beside others that have one."""
    duties = (d for d in plan.duties if check and (d.check, d.situation) == (check, situation))
    names = [case.combination for duty in duties for case in duty.cases if case.combination]
    used = {row.combination for rows in factors_in(plan, check, situation).values() for row in rows}
    return [] if used.isdisjoint(names) else sorted(set(names) - used)


def _duties(old: Plan, new: Plan) -> Iterator[Change]:
    sides = [{(d.check, d.situation): d for d in plan.duties} for plan in (old, new)]
    order = list(old.situations)
    for check, situation in sorted(sides[0] | sides[1], key=lambda key: order.index(key[1])):
        before, after = (
            _rule(side.get((check, situation)), idle_combinations(plan, check, situation))
            for side, plan in zip(sides, (old, new), strict=True)
        )
        if before.text != after.text:
            label = old.checks.get(check or "")
            yield Change("check", check or "", before, after, check, situation, label)
        rows = [factors_in(plan, check, situation) for plan in (old, new)]
        for name in rows[0] | rows[1]:
            first, second = (each.get(name, []) for each in rows)
            if set(map(_meaning, first)) != set(map(_meaning, second)):
                node = new.nodes.get(name) or old.nodes.get(name)
                versions = _factors(first), _factors(second)
                yield Change(
                    "factor", name, *versions, check, situation, node.label if node else None
                )


def _rule(duty: Duty | None, idle: Sequence[str]) -> Version:
    if duty is None:
        return Version(Label("not required", "照査不要"))
    if duty.no_rule:
        return Version(Label("no rule", "規定なし"), duty.citation)
    case = duty.cases[0]
    if case.beta is not None:
        criterion = case.graph.nodes[case.roots[-1]].factors[-1].factor
        return Version(criterion.label or Label(criterion.value), duty.citation)
    if names := ", ".join(idle):
        text = Label(f"required, also under {names}", f"照査する（組合せ {names} を含む）")
        return Version(text, duty.citation)
    return Version(Label("required", "照査する"), duty.citation)


def _meaning(factor: Factor) -> tuple[object, ...]:
    return (
        factor.combination,
        *map(comparable, (factor.when or "", factor.target, factor.value)),
        factor.operation,
    )


def _factors(rows: Sequence[Factor]) -> Version | None:
    def words(row: Factor) -> str:
        before = f"{row.combination}: " * bool(row.combination) + "tan " * row.target.startswith(
            "tan("
        )
        return f"{before}{_SIGNS[row.operation]} {row.value}" + f" if {row.when}" * bool(row.when)

    return Version(Label("; ".join(map(words, rows))), rows[0].citation) if rows else None


def _written(node: Node) -> str:
    if node.branches:
        rows = (f"{b.value or b.label} if {b.when or 'otherwise'}" for b in node.branches)
        return "; ".join(rows)
    if node.cells:
        return ", ".join(node.cells)
    fitted = "".join(f", {name} in {unit}" for name, unit in node.fitted_in)
    fitted += f", result in {node.unit}" if fitted and node.unit.text else ""
    written = str(node.formula or "")
    number = comparable(written)
    return written + f" {node.unit}".rstrip() * (isinstance(number, float) and number != 0) + fitted


def _details(node: Node) -> str:
    """What else decides a value. It is shown only where the editions differ in it."""
    if node.between:
        return f", between {' and '.join(node.between)}" + f" [{node.unit}]" * bool(node.unit.text)
    return f" [{node.unit}]" if (node.cells or node.branches) and node.unit.scale != 1 else ""


def _in_full(node: Node, other: Node | None) -> str:
    differs = other and comparable(_details(node)) != comparable(_details(other))
    return _written(node) + _details(node) * bool(differs)


def _nodes(old: Plan, new: Plan) -> Iterator[Change]:
    for name, node in {**old.nodes, **new.nodes}.items():
        pair = old.nodes.get(name), new.nodes.get(name)
        versions = [
            Version(Label(text), one.citation) if one and (text := _in_full(one, other)) else None
            for one, other in (pair, pair[::-1])
        ]
        before, after = versions
        texts = [comparable(each.text.en) if each else None for each in versions]
        if texts[0] != texts[1]:
            yield Change(
                "default" if node.role == "input" else "formula",
                name,
                before,
                after,
                label=node.label,
            )
        elif before and after and before.citation.assumed != after.citation.assumed:
            yield Change("source", name, before, after, label=node.label)


def _function(function: Function, other: Function) -> Version:
    others = {step.name: step for step in other.steps}
    parts = [function.signature] * (function.signature != other.signature)
    parts += (f"{step.name} = {_in_full(step, others.get(step.name))}" for step in function.steps)
    return Version(Label("; ".join(parts)), function.steps[-1].citation)


def _functions(old: Plan, new: Plan) -> Iterator[Change]:
    for name in (name for name in old.functions if name in new.functions):
        first, second = old.functions[name], new.functions[name]
        before, after = _function(first, second), _function(second, first)
        if before.text != after.text:
            yield Change("function", name, before, after)


def _scopes(old: Plan, new: Plan) -> Iterator[Change]:
    for name in {**old.scope, **new.scope}:
        stated = [plan.scope.get(name) for plan in (old, new)]
        before, after = (Version(Label(s.when), s.citation) if s else None for s in stated)
        if (before and before.text) != (after and after.text):
            yield Change("scope", name, before, after)
