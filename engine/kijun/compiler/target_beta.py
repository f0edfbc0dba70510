"""A check whose criterion is a mean-value reliability index, written onto the plan's tape.

β = (mean R − mean S) ÷ σ reaches its target exactly when mean R ≥ mean S + target·σ. With those
two as its sides, the check is verified, sized and explained like any other.
"""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from kijun.compiler.definitions import in_unit, of_kind, on_rows
from kijun.compiler.graph import Builder
from kijun.compiler.nodes import side
from kijun.compiler.plan import Applied, Case, Computed, Factor, Graph, Operation
from kijun.compiler.randomise import Attached, attach, randomise
from kijun.compiler.row_slopes import SEED, RowSlopes
from kijun.compiler.statistics import StatisticsSet, compile_statistics
from kijun.compiler.tape import Tape
from kijun.errors import placed, refuse
from kijun.formula.types import rows_key
from kijun.spec.catalogue import Catalogue
from kijun.spec.documents import Spec
from kijun.spec.edition import CheckRule
from kijun.spec.fingerprint import Fingerprint
from kijun.spec.model import Model
from kijun.text import Label, Reason
from kijun.units import ONE

_MEAN = Label("mean value", "平均値")
_INDEPENDENT = Label(", with resistance and load independent", "、抵抗と作用は独立")


@dataclass
class Targets:
    """Builds the cases of an edition's rules that state `target_beta`."""

    catalogue: Catalogue
    models: Sequence[Spec[Model]]
    editions: Sequence[Spec[Any]]
    builder: Builder
    _sets: dict[str | None, StatisticsSet] = field(default_factory=dict)

    @property
    def sources(self) -> list[Fingerprint]:
        """The statistics documents that were used."""
        return list(dict.fromkeys(s for each in self._sets.values() for s in each.sources))

    def case(self, rule: CheckRule, check: str, situation: str, roots: tuple[str, ...]) -> Case:
        builder, tape, emit = self.builder, self.builder.tape, self.builder.tape.emit
        statistics, plain = self._statistics(rule), builder.graph(situation)
        if rule.method == "fosm-independent" and len(roots) == 1:
            hint = "use `method: fosm`, or give the check a resistance and a load"
            raise refuse(f"`{check}` has only a margin, so no two sides", rule.at, hint)
        attached = [attach(builder, random, plain) for random in statistics.nodes]
        means = {each.random.node.name: partial(_at_mean, tape, each) for each in attached}
        graph = builder.graph(situation, means)
        reached = set(graph.steps(roots))
        used = [each for each in attached if each.varies and each.random.node.name in reached]
        _require_usable(statistics, used, rule)
        terms = self._terms(statistics, used, situation, roots)
        if rule.method == "fosm" and len(roots) == 2:
            terms = [{name: emit("sub", r, terms[1][name]) for name, r in terms[0].items()}]
        std = emit("sqrt", tape.fold("add", (_variance(tape, t, statistics, plain) for t in terms)))
        std = _if_possible(tape, std, statistics, used, plain)
        reserve = emit("mul", self._target(rule, plain), std)
        last, has_sides = graph.nodes[roots[-1]], len(roots) == 2
        mean = emit("sub", graph[roots[0]], last.slot) if has_sides else last.slot
        raised = emit("add" if has_sides else "sub", last.slot, reserve)
        applied = Applied(_criterion(rule, roots[-1], has_sides), tape.constant(1), raised)
        last = replace(last, slot=raised, factors=(*last.factors, applied))
        graph, beta = Graph({**graph.nodes, roots[-1]: last}, tape), emit("div", mean, std)
        if has_sides:
            return Case(None, graph, roots, graph[roots[0]], raised, beta=beta)
        return Case(None, graph, roots, margin=raised, scale=graph[side(check, "#")], beta=beta)

    def _statistics(self, rule: CheckRule) -> StatisticsSet:
        named = rule.statistics
        if named not in self._sets:
            stating = (s for s in self.editions for c in s.document.checks if c.statistics is named)
            with placed(rule.at):
                self._sets[named] = compile_statistics(
                    self.catalogue, self.models, self.builder.program, named, next(stating, None)
                )
        return self._sets[named]

    def _target(self, rule: CheckRule, plain: Graph) -> int:
        assert rule.target_beta is not None
        program = self.builder.program
        formula = program.parse(rule.target_beta)
        term = in_unit(formula, of_kind(formula, program.scope, "number"), ONE, "a target β")
        return self.builder.lower(on_rows(formula, term, None).expr, plain)[0]

    def _terms(
        self,
        statistics: StatisticsSet,
        used: Sequence[Attached],
        situation: str,
        roots: Sequence[str],
    ) -> list[dict[str, int]]:
        """For each root, and each variable by name: the slope at the means times the std."""
        from kijun.compiler.derivatives import changes

        tape, scratch = self.builder.tape, Builder(self.builder.program)
        graph, plain = (
            randomise(scratch, statistics, situation).graph,
            self.builder.graph(situation),
        )
        outputs, terms = [graph[name] for name in roots], [dict[str, int]() for _ in roots]
        means = {each.key: each.mean for each in used}
        for each in used:
            rows = each.random.rows
            seed = scratch.tape.input(SEED) if rows else scratch.tape.constant(1)
            moved = changes(scratch.tape, outputs, {scratch.tape.input(each.key): seed})
            slopes = scratch.tape.evaluator(moved)
            inputs = {key: means[key] if key in means else tape.input(key) for key in slopes.inputs}
            tape.owner = name = str(each.random.name)
            for own, slope in zip(terms, tape.inline(slopes, inputs), strict=True):
                if rows:
                    change, fixed = tape.split([slope], {tape.input(SEED): SEED})
                    kernel = RowSlopes(change, tuple(fixed))
                    slope = tape.emit("kernel", plain[rows_key(rows)], *fixed.values(), data=kernel)
                own[name] = tape.emit("chain", slope, _sound_std(tape, each))
        return terms


def _require_usable(statistics: StatisticsSet, used: Sequence[Attached], rule: CheckRule) -> None:
    if not used:
        raise refuse(f"no variable of `{statistics.id}` bears on this check", rule.at)
    for random in (each.random for each in used if each.random.declared.truncates):
        hint = "the mean-value index needs only the mean and the scatter: give those"
        message = f"a target β cannot use the truncated `{random.name}`"
        raise refuse(message, random.name.at, hint, also=[rule.at])


def _sound_std(tape: Tape, attached: Attached) -> int:
    name = attached.random.name
    text = Label(f"the scatter of `{name}` is negative", f"`{name}` のばらつきが負である")
    sound = tape.emit("le", tape.constant(0), attached.std)
    return tape.emit("where", sound, attached.std, tape.emit("undefined", data=Reason(text)))


def _if_possible(
    tape: Tape, std: int, statistics: StatisticsSet, used: Sequence[Attached], graph: Graph
) -> int:
    """Undefined for a design with too many rows for all to have the stated correlations.

    The matrix of all rows is positive definite if that of the columns' sums has positive pivots.
    """
    emit, one = tape.emit, tape.constant(1)
    tables = {str(each.random.name): each.random.rows for each in used}
    pairs = [c for c in statistics.correlations if c.first in tables and c.second in tables]
    if all(tables[c.first] == tables[c.second] for c in pairs):
        return std
    names = list(dict.fromkeys(name for c in pairs for name in (c.first, c.second)))
    matrix = {(a, b): tape.constant(float(a == b)) for a in names for b in names}
    for each in pairs:
        entry, both = tape.constant(each.value), (tables[each.first], tables[each.second])
        for marks in (graph[rows_key(rows)] for rows in both if rows and both[0] != both[1]):
            entry = emit("mul", entry, emit("sqrt", emit("rowsum", marks, marks)))
        matrix[each.first, each.second] = matrix[each.second, each.first] = entry
    text = Label(
        "the correlation matrix is not positive definite with this many rows",
        "この行数では相関行列が正定値にならない",
    )
    undefined, sound = emit("undefined", data=Reason(text)), one
    for done, name in enumerate(names, start=1):
        pivot = matrix[name, name]
        sound = emit("where", sound, emit("lt", tape.constant(1e-10), pivot), sound)
        for a, b in itertools.product(names[done:], repeat=2):
            share = emit("div", emit("mul", matrix[a, name], matrix[name, b]), pivot)
            matrix[a, b] = emit("sub", matrix[a, b], share)
    return emit("where", sound, std, undefined)


def _variance(tape: Tape, terms: Mapping[str, int], statistics: StatisticsSet, graph: Graph) -> int:
    tables = {str(each.name): each.rows for each in statistics.nodes}

    def summed(slot: int, name: str) -> int:
        rows = tables[name]
        return tape.emit("rowsum", slot, graph[rows_key(rows)]) if rows else slot

    def product(a: str, b: str) -> int:
        """Columns of one table are correlated row by row; anything else, with every row."""
        if tables[a] == tables[b]:
            return summed(tape.emit("mul", terms[a], terms[b]), a)
        return tape.emit("mul", summed(terms[a], a), summed(terms[b], b))

    parts = [product(name, name) for name in terms]
    for each in statistics.correlations:
        if each.first in terms and each.second in terms:
            twice = tape.constant(2 * each.value)
            parts.append(tape.emit("mul", product(each.first, each.second), twice))
    return tape.fold("add", parts)


def _at_mean(tape: Tape, attached: Attached, computed: Computed) -> Computed:
    """A node at its mean, with the step recorded as a factor, so that `explain` shows it."""
    random, declared = attached.random, attached.random.declared
    changed = attached.applied(tape, attached.mean, computed)
    operation: Operation = "set" if declared.replaces else "multiply"
    if operation == "multiply" and declared.bias is None:
        return changed
    written = declared.bias or declared.mean or f"({declared.lower} + {declared.upper}) / 2"
    citation = replace(declared.citation, assumed=None)
    factor = Factor((), (), None, None, str(random.name), operation, str(written), _MEAN, citation)
    value = attached.written.get("bias", attached.mean)
    return replace(changed, factors=(Applied(factor, tape.constant(1), value),))


def _criterion(rule: CheckRule, target: str, has_sides: bool) -> Factor:
    more = _INDEPENDENT if rule.method == "fosm-independent" else Label("")
    value = f"mean {'+' if has_sides else '−'} {rule.target_beta}·σ"
    label = Label(
        f"σ is the margin's standard deviation{more.en}",
        f"σ は性能関数の標準偏差{more.get('ja')}",
    )
    return Factor((), (), None, None, target, "set", value, label, rule.citation)
