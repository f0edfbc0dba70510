"""`eval`: the values of named quantities."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np

from kijun.analysis.admission import admit, name_designs
from kijun.analysis.check import flagged, raised
from kijun.analysis.codes import Code, References
from kijun.analysis.inputs import Inputs, left_out
from kijun.analysis.result import DesignResult
from kijun.analysis.run import Flag, Options, Run, flag_notes, prepare, split_names
from kijun.analysis.values import Value, value_of
from kijun.arrays import Floats, Mask
from kijun.compiler.nodes import Node
from kijun.compiler.plan import Graph, Plan
from kijun.errors import Problems, refuse, suggest
from kijun.files.designs import DesignSource
from kijun.formula.types import rows_key
from kijun.spec.catalogue import Reference
from kijun.text import Label, Note


@dataclass(frozen=True)
class EvalRow:
    """`check`, `situation` and `combination` are None where the values do not depend on them."""

    design: str
    edition: str | None
    check: str | None
    situation: str | None
    combination: str | None
    values: Mapping[str, Value]
    units: Mapping[str, str]
    reasons: Mapping[str, str]
    """Why a value is undefined."""
    in_scope: bool
    assumed: bool
    caution: str | None


@dataclass(frozen=True, eq=False)
class Context:
    """A graph, and the designs that it is evaluated for."""

    check: str | None
    situation: str | None
    combination: str | None
    graph: Graph
    designs: Mask


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Some nodes in one context under one edition, as SI arrays over all designs."""

    code: Code
    context: Context
    nodes: tuple[Node, ...]
    arrays: Mapping[str, Floats]
    """The nodes, and the row markers of their tables."""
    reasons: Mapping[str, Mapping[int, Label]]
    flags: tuple[Flag, ...]

    def value(self, node: Node, design: int) -> Value:
        rows = self.arrays[rows_key(node.type.rows)][design] if node.type.rows else None
        return value_of(node, self.arrays[node.name][design], rows)

    def row(self, design: int, name: str) -> EvalRow:
        context = self.context
        return EvalRow(
            name,
            self.code.plan.name,
            context.check,
            context.situation,
            context.combination,
            {node.name: self.value(node, design) for node in self.nodes},
            {node.name: node.unit.text for node in self.nodes},
            {key: why[design].en for key, why in self.reasons.items() if design in why},
            *flagged(self.flags, design),
        )


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class EvalResult(DesignResult[EvalRow]):
    evaluations: tuple[Evaluation, ...]

    def rows_of(self, design: int) -> Iterator[EvalRow]:
        name = self.run.designs.ids[design]
        return (each.row(design, name) for each in self.evaluations if each.context.designs[design])

    def table(self) -> Iterator[dict[str, Any]]:
        """A column to a quantity, headed as a designs file would head it.

        Where columns of a table are shown, a design has a line for each row of that table.
        """
        keys = ("check", "situation", "combination")
        unused = {k for k in keys if not any(getattr(e.context, k) for e in self.evaluations)}
        unused |= {"units"} if self.run.codes[0].plan.edition else {"units", "edition", "in_scope"}
        nodes = {node.name: node for each in self.evaluations for node in each.nodes}
        for record in self.records():
            for values in _lines(record["values"], nodes):
                row: dict[str, Any] = {}
                for key, value in record.items():
                    if key == "values":
                        row |= values
                    elif key == "reasons":
                        row.setdefault("reason", "; ".join(dict.fromkeys(value.values())) or None)
                    elif key not in unused:
                        row.setdefault(key, value)
                yield row


def _lines(values: Mapping[str, Value], nodes: Mapping[str, Node]) -> Iterator[dict[str, Value]]:
    """One design's values by their headers. Single values are repeated beside a table's rows."""
    lengths = {nodes[n].type.rows: len(v) for n, v in values.items() if isinstance(v, list)}
    positions = [(table, i) for table, length in lengths.items() if table for i in range(length)]
    if not positions:
        yield {nodes[name].header: value for name, value in values.items()}
    for table, index in positions:
        line: dict[str, Value] = {"row": index + 1}
        for name, value in values.items():
            rows = nodes[name].type.rows
            cell = value[index] if rows == table and isinstance(value, list) else None
            line[nodes[name].header] = cell if rows else value
        yield line


def evaluate(
    model: Reference,
    designs: DesignSource = None,
    editions: References = None,
    *,
    show: str | Sequence[str] | None = None,
    **options: Unpack[Options],
) -> EvalResult:
    """Compute quantities: characteristic values, or design values under the editions named."""
    return evaluate_run(prepare(model, designs, editions, **options), show)


def evaluate_run(run: Run, show: str | Sequence[str] | None = None) -> EvalResult:
    evaluations: list[Evaluation] = []
    notes: list[Note] = []
    for code in run.codes:
        nodes = shown_nodes(code.plan, split_names(show))
        inputs = run.inputs(code)
        contexts, own = admitted_contexts(run, inputs, [node.name for node in nodes])
        found = [_evaluate(code, inputs, context, nodes) for context in contexts]
        flags = (flag for each in found for flag in each.flags)
        notes += [*own, *flag_notes(flags, run.designs.ids, code.plan.name)]
        evaluations += found
    kept = tuple(note for note in run.notes(notes) if note.kind != "not-checked")
    return EvalResult(
        run=run, evaluations=tuple(evaluations), notes=kept, provenance=run.provenance()
    )


def shown_nodes(plan: Plan, names: Sequence[str]) -> tuple[Node, ...]:
    """The nodes named, or else the model's outputs. A table or a solver stands for its members."""
    visible = {
        name: node
        for name, node in plan.nodes.items()
        if node.role != "internal" and node.type.kind not in ("table", "solution")
    }
    computed = [name for name, node in visible.items() if node.role in ("quantity", "grade")]
    problems, nodes = Problems(), []
    for name in names or plan.outputs or computed or list(visible):
        members = [node for key, node in visible.items() if key.startswith(f"{name}.")]
        if name not in visible and not members:
            problems.add(refuse(f"the model has no `{name}`", help=suggest(name, visible)))
        nodes += [visible[name]] if name in visible else members
    problems.raise_any()
    return tuple({node.name: node for node in nodes}.values())


def admitted_contexts(
    run: Run, inputs: Inputs, names: Sequence[str]
) -> tuple[list[Context], list[Note]]:
    """The contexts in which the names have different values, after the designs are found fit."""
    problems = Problems()
    running = run.running(inputs, problems)
    contexts = [
        Context(task.duty.check, task.duty.situation, case.combination, case.graph, task.designs)
        for task in run.tasks(inputs, running)
        for case in task.duty.cases
    ]
    # A design that no check concerns still has its values, whatever the other designs are.
    left = left_out((each.designs for each in contexts), len(inputs))
    contexts += [
        Context(None, name, None, inputs.plan.situations[name].graph, designs & left)
        for name, designs in running.items()
        if (designs & left).any()
    ]
    contexts = _distinct(contexts, names)
    notes = admit(
        inputs, [([c.graph[n] for n in names], c.designs) for c in contexts], running, problems
    )
    problems.raise_any()
    if not contexts:
        raise refuse(
            "no situation runs for these designs", help="see what each requires with `kijun show`"
        )
    if (left := left_out((each.designs for each in contexts), len(inputs))).any():
        which = name_designs(inputs.designs.ids, left)
        text = Label(f"No situation runs{which.en}.", f"該当する設計状態がありません{which.ja}。")
        notes.append(Note("caution", text, inputs.plan.name))
    return contexts, notes


def _distinct(contexts: list[Context], names: Sequence[str]) -> list[Context]:
    """Merge the contexts over each label that makes no difference to the names."""
    slots = [tuple(context.graph[name] for name in names) for context in contexts]
    labels = [(c.check, c.situation, c.combination) for c in contexts]
    for position in (2, 0, 1):
        blanked = [(*label[:position], None, *label[position + 1 :]) for label in labels]
        if len(set(zip(blanked, slots, strict=True))) == len(set(blanked)):
            labels = [(check, situation, combination) for check, situation, combination in blanked]
    merged: dict[tuple[str | None, str | None, str | None], Context] = {}
    for label, context in zip(labels, contexts, strict=True):
        designs = context.designs | merged[label].designs if label in merged else context.designs
        merged[label] = Context(*label, context.graph, designs)
    return list(merged.values())


def _evaluate(code: Code, inputs: Inputs, context: Context, nodes: tuple[Node, ...]) -> Evaluation:
    graph, names = context.graph, [node.name for node in nodes]
    remarks = list(
        dict.fromkeys([*graph.remarks(names), *(s.outside for s in code.plan.scope.values())])
    )
    names += dict.fromkeys(rows_key(node.type.rows) for node in nodes if node.type.rows)
    conditions = [remark.holds for remark in remarks]
    values = inputs.bind([graph[name] for name in names] + conditions)()
    arrays = dict(zip(names, values, strict=False))
    flags = raised(
        remarks, dict(zip(conditions, values[len(names) :], strict=True)), context.designs
    )
    reasons = {}
    for node in (node for node in nodes if node.type.kind not in ("points", "record")):
        broken = ~np.isfinite(arrays[node.name])
        slot, tape = graph[node.name], code.plan.tape
        if node.type.rows:
            rows = arrays[rows_key(node.type.rows)] == 1
            broken = (broken.reshape(len(broken), -1) & rows).any(axis=1)
            slot = tape.emit("rowsum", slot, graph[rows_key(node.type.rows)])
        if len(which := np.flatnonzero(broken & context.designs)):
            causes = inputs.bind([slot]).causes(which)
            reasons[node.name] = dict(zip(which.tolist(), causes, strict=True))
    return Evaluation(code, context, nodes, arrays, reasons, flags)
