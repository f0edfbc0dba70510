"""Works out, for each check in each situation, what an edition's layers ask of it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from kijun.compiler.declarations import cited_by
from kijun.compiler.factors import (
    Rule,
    apply_rules,
    as_written_alone,
    check_selectors,
    collisions,
    in_force,
    rules_of,
    selects,
)
from kijun.compiler.graph import Builder
from kijun.compiler.nodes import SIDES, side
from kijun.compiler.plan import Case, Duty, Factor, Graph
from kijun.compiler.program import Program
from kijun.compiler.target_beta import Targets
from kijun.errors import Problems, refuse
from kijun.formula.symbolic import Expr
from kijun.spec.edition import CheckRule, Edition
from kijun.text import Citation, Label, Reason
from kijun.units import ONE

_Context = tuple[str | None, str]
_ONE_CASE: list[str | None] = [None]
_NO_RULE = Label("the edition has no rule for this check", "この版にはこの照査の規定がない")
_UNREACHED = Reason(
    Label(
        "no factor of the edition bears on this design", "この版の係数がどれもこの設計に掛からない"
    )
)


@dataclass(frozen=True)
class Layer:
    """One edition of a lineage, or a factor table on top of it."""

    checks: tuple[CheckRule, ...]
    rules: tuple[Rule, ...]


def read_layers(program: Program, editions: Sequence[Edition], problems: Problems) -> list[Layer]:
    layers = []
    for index, edition in enumerate(editions):
        rules: list[Rule] = []
        for row in edition.factors:
            with problems.catching(row.at):
                rules += rules_of(program, cited_by(row, edition), index, str(edition.id))
        for stated in edition.checks:
            with problems.catching(stated.at):
                check_selectors(program, stated.check, stated.situation)
        layers.append(Layer(tuple(cited_by(c, edition) for c in edition.checks), tuple(rules)))
    return layers


@dataclass
class Duties:
    """Builds the duties of a plan, and keeps track of the rules that take effect."""

    builder: Builder
    plain: Mapping[str, Graph]
    layers: Sequence[Layer]
    outputs: Sequence[str]
    problems: Problems
    targets: Targets
    _used: dict[Rule, dict[_Context, list[Factor]]] = field(default_factory=dict)
    _reached: dict[Rule, set[_Context]] = field(default_factory=lambda: defaultdict(set))

    def build(self) -> tuple[Duty, ...]:
        concerns = self.builder.program.concerns
        order = list(self.plain)
        contexts = sorted(concerns, key=lambda context: order.index(context[1]))
        duties = [self._duty(check or None, situation) for check, situation in contexts]
        for rule in self.layers[-1].rules if self.layers else ():
            if rule not in self._used:
                message = f"this factor on `{rule.factor.target}` has no effect"
                hint = "it needs a check that has a rule, and whose formulas use the target"
                self.problems.add(refuse(message, rule.factor.at, hint))
        return tuple(filter(None, duties))

    def factors(self) -> tuple[Factor, ...]:
        """The rows in force, as one layer. A row that is partly overridden is narrowed."""
        rows: list[Factor] = []
        for rule in (rule for layer in self.layers for rule in layer.rules):
            forms = {k: list(dict.fromkeys(v)) for k, v in self._used.get(rule, {}).items()}
            if forms.keys() == self._reached[rule] and all(
                v == [rule.factor] for v in forms.values()
            ):
                rows += [rule.factor] if forms else []
                continue
            for (check, situation), factors in forms.items():
                checks = (check,) if check else ()
                rows += [replace(f, checks=checks, situations=(situation,)) for f in factors]
        return tuple(rows)

    def _duty(self, check: str | None, situation: str, opened: Sequence[Graph] = ()) -> Duty | None:
        """`opened` are graphs in which a factor on a constant leads to further branches."""
        program, plain = self.builder.program, self.plain[situation]
        roots, graphs = self._roots(check), (plain, *opened)
        reach = _steps(graphs, roots) if check else set(plain.nodes)
        shown = _steps(graphs, self.outputs)
        stated, selected = self._resolve(check, situation, reach, shown)
        if stated and not stated.applies:
            return None
        # A combination holds for a check even if none of its own factors bears on that check.
        names = list(dict.fromkeys(filter(None, (rule.factor.combination for rule in selected))))
        rules = [rule for rule in selected if (check, situation) in self._reached[rule]]
        self._check_names(selected)
        self._check_constants(rules, program.concerns[check or "", situation], plain)
        cases = tuple(self._case(check, situation, name, rules) for name in names or _ONE_CASE)
        if any(plain.tape.value(plain[rule.node(check)]) is not None for rule in rules):
            own = [case.graph for case in cases]
            if not (_steps(own, roots) <= reach and _steps(own, self.outputs) <= shown):
                return self._duty(check, situation, (*opened, *own))
        if check and stated and stated.target_beta is not None:
            with self.problems.catching(stated.at):
                if rules:
                    hint = "to go back to factors, list the check under `checks` without a target"
                    message = f"`{check}` has a target β here, so it takes no factor"
                    raise refuse(message, rules[0].factor.at, hint, also=[stated.at])
                cases = (self.targets.case(stated, check, situation, roots),)
        no_rule = stated.undefined if stated else None
        unit = program.node(roots[0]).unit if roots else ONE
        concerns, _ = self.builder.lower(program.concerns[check or "", situation], plain)
        factored: tuple[str, ...] = ()
        if check and not stated:
            taken = plain.taken(roots)
            factored = tuple(dict.fromkeys(n for r in rules if (n := r.node(check)) in taken))
            if not factored:
                no_rule = _NO_RULE
            elif (reached := plain.either([taken[name] for name in factored])) is not None:
                emit = self.builder.tape.emit
                concerns = emit(
                    "and",
                    concerns,
                    emit(
                        "where",
                        reached,
                        self.builder.tape.constant(1),
                        emit("undefined", data=_UNREACHED),
                    ),
                )
        citation = stated.citation if stated else Citation()
        passed_over = tuple(dict.fromkeys(r.node(check) for r in selected if r not in rules))
        return Duty(
            check, situation, unit, concerns, cases, no_rule, citation, factored, passed_over
        )

    def _resolve(
        self, check: str | None, situation: str, reach: set[str], shown: set[str]
    ) -> tuple[CheckRule | None, list[Rule]]:
        """The last statement about a check, and the rules that select it."""
        stated: CheckRule | None = None
        rules: list[Rule] = []
        for layer in self.layers:
            selected = [rule for rule in layer.rules if rule.matches(check, situation)]
            mine = [
                rule
                for rule in selected
                if rule.node(check) in reach or (rule.name in shown and not rule.factor.checks)
            ]
            for rule in mine:
                self._reached[rule].add((check, situation))
            # A broad row must not turn "no rule" into a verdict unnoticed.
            if stated and _bars(stated) and any(_as_specific(r.factor, stated) for r in mine):
                stated = None
            for entry in layer.checks:
                if selects(entry.check, check) and selects(entry.situation, situation):
                    stated = entry
                    if _bars(entry) or entry.target_beta or not entry.inherit:
                        rules = []
            if not (stated and _bars(stated)):
                rules += selected
        return stated, rules

    def _check_names(self, rules: Sequence[Rule]) -> None:
        spelt: dict[str, str] = {}
        for rule in rules:
            if name := rule.factor.combination:
                first = spelt.setdefault("".join(name.casefold().split()), name)
                if first != name:
                    message = f"the combination `{name}` is also spelt `{first}`"
                    self.problems.add(refuse(message, rule.factor.at, f"write `{first}`"))

    def _check_constants(self, rules: Sequence[Rule], concerns: Expr, plain: Graph) -> None:
        """Conditions and factors see characteristic values, and would miss a constant being set."""
        for rule in (rule for rule in rules if rule.factor.operation == "set"):
            if rule.name in SIDES or self.builder.program.node(rule.name).role != "constant":
                continue
            others = (expr for r in rules if r.name != rule.name for expr in (r.when, r.value))
            read = (
                name for expr in (concerns, *others) for name in self.builder.lower(expr, plain)[1]
            )
            if rule.name in plain.steps(read):
                message = f"`{rule.name}` cannot be set here: a condition or a factor depends on it"
                hint = "give it its new value under `formulas`, in an edition that extends this one"
                self.problems.add(refuse(message, rule.factor.at, hint))

    def _roots(self, check: str | None) -> tuple[str, ...]:
        names = (side(check, name) for name in (*SIDES, "margin")) if check else ()
        return tuple(name for name in names if name in self.builder.program.definitions)

    def _case(
        self, check: str | None, situation: str, combination: str | None, rules: Sequence[Rule]
    ) -> Case:
        by_node: dict[str, list[Rule]] = defaultdict(list)
        for rule in rules:
            if rule.factor.combination in (None, combination):
                by_node[rule.node(check)].append(rule)
        changes = {}
        for name, candidates in by_node.items():
            for error in collisions(candidates):
                self.problems.add(error)
            held = in_force(candidates)
            for rule in candidates:
                forms = self._used.setdefault(rule, {}).setdefault((check, situation), [])
                form = as_written_alone(rule, held)
                if any(r.factor.combination and r.layer > rule.layer for r in rules):
                    form = replace(form, combination=combination)
                forms += [form] if rule in held else []
            node = self.builder.program.node(name)
            changes[name] = partial(apply_rules, self.builder, held, node, self.plain[situation])
        graph = self.builder.graph(situation, changes) if changes else self.plain[situation]
        slots = [
            graph[side(check, name)] if check and side(check, name) in graph.nodes else None
            for name in (*SIDES, "margin", "#")
        ]
        return Case(combination, graph, self._roots(check), *slots)


def _steps(graphs: Sequence[Graph], names: Sequence[str]) -> set[str]:
    return {step for graph in graphs for step in graph.steps(names)}


def _as_specific(factor: Factor, stated: CheckRule) -> bool:
    """Whether a row names the check and the situation wherever the statement does."""
    return bool((factor.checks or not stated.check) and (factor.situations or not stated.situation))


def _bars(stated: CheckRule) -> bool:
    return stated.undefined is not None or not stated.applies
