"""One calculation as a sheet of formulas.

Each node's expression is lowered as the compiler lowers it, but with every name left open. So a
cell's formula follows the spec's, and refers to the cells of the names that it uses.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from kijun.analysis.explain import Derivation
from kijun.analysis.inputs import Inputs
from kijun.arrays import Floats
from kijun.compiler.evaluator import Evaluator
from kijun.compiler.factors import target_name
from kijun.compiler.graph import Builder
from kijun.compiler.inputs import value_formula, value_term
from kijun.compiler.lowering import Lowering
from kijun.compiler.nodes import SITUATION, Node
from kijun.compiler.plan import Factor, Graph
from kijun.compiler.tape import Tape
from kijun.formula import symbolic as sym
from kijun.formula.symbolic import Expr
from kijun.formula.translator import translate
from kijun.formula.types import array_key, rows_key
from kijun.report.xlsx import rows as on_rows
from kijun.report.xlsx.data import MOST_ROWS, Data, Term, fits, lines, shaped, type_in
from kijun.report.xlsx.expressions import UNDEFINED, Expression
from kijun.report.xlsx.ledger import Caption, Ledger
from kijun.spec.yaml_tree import Scalar
from kijun.text import choice_code

BARE = Node("", "quantity")


@dataclass(frozen=True)
class _Lowered:
    evaluator: Evaluator
    steps: Mapping[int, Node]
    """The steps of library functions, by their position in the evaluator."""

    @property
    def names(self) -> list[str]:
        return [key for key in self.evaluator.inputs if array_key(key) is None]


class Sheet:
    def __init__(self, ledger: Ledger, data: Data, inputs: Inputs, derivation: Derivation) -> None:
        self.ledger, self.data, self.inputs, self.graph = ledger, data, inputs, derivation.graph
        self.algebra, self.voice = data.algebra, data.voice
        self.plan, self.program = derivation.code.plan, derivation.code.compiled.program
        situations = self.plan.situations.items()
        self.situation = next(
            n for n, s in situations if s.graph[SITUATION] == self.graph[SITUATION]
        )
        self.plain = self.plan.situations[self.situation].graph
        cases = (case for duty in self.plan.duties for case in duty.cases)
        self.by_index = any(case.graph is self.graph and case.beta is not None for case in cases)
        self.known: dict[tuple[int, str], Term] = {}
        """By the graph's identity and the node."""
        self._alike: dict[object, Term] = {}

    def terms(self, names: Iterable[str], graph: Graph) -> list[Term]:
        """The design values of nodes, with a line for each step that has none yet."""
        wanted, lowered = list(names), dict[str, _Lowered]()
        stack = list(wanted)
        while stack:
            if (name := stack.pop()) not in lowered and (id(graph), name) not in self.known:
                lowered[name] = self._lower(self.program.definitions[name].expr)
                table = self.plan.nodes[name].type.rows
                stack += lowered[name].names + ([rows_key(table)] if table else [])
        order = sorted(lowered, key=list(self.program.definitions).index)
        for name in order:
            self.known[id(graph), name] = self._node(self.plan.nodes[name], lowered[name], graph)
        return [self.known[id(graph), name] for name in wanted]

    def term(self, expr: Expr, name: str = "") -> Term:
        """A further expression, on characteristic values."""
        lowered = self._lower(expr)
        self.terms(lowered.names, self.plain)
        return self._run(lowered, self._operands(lowered, self.plain), name)

    def uses_any(self, roots: Sequence[str], names: Sequence[str]) -> Term:
        """Whether the branches from the roots lead to any of the nodes."""
        graph = Builder(self.program).open_graph(self.situation)
        taken = graph.taken(roots)
        slot = graph.either([taken[name] for name in names if name in taken])
        tape = graph.tape
        lowered = _Lowered(tape.evaluator([tape.constant(1) if slot is None else slot]), {})
        self.terms(lowered.names, self.plain)
        return self._run(lowered, self._operands(lowered, self.plain), "")

    def written(self, text: str) -> Expr:
        return translate(self.program.parse(text), self.program.scope).expr

    def place(self, caption: Caption, term: Term, rows: Floats | None = None) -> Term:
        """Give a value its lines: formulas, or else marked constants."""
        if not fits(caption.node, term.values) or (rows is not None and rows.size > MOST_ROWS):
            self.ledger.add(caption, None)
            return Term(term.values, None, term.changes)
        values = shaped(term.values, rows)
        cells = np.full(values.shape, UNDEFINED, dtype=object)
        if term.cells is not None:
            formulas = np.broadcast_to(term.cells, values.shape)
            for index, own in lines(caption, values, rows):
                cells[index] = self.ledger.computed(own, formulas[index])
            return Term(values, cells, term.changes)
        changes = self.algebra.fold("add", sorted(term.changes, key=lambda flag: flag.text))
        changes = self.algebra.keep(changes) if len(term.changes) > 1 else changes
        mark = self.voice("Constant, computed by kijun", "定数（kijun による計算値）")
        caption = replace(caption, written=f"{mark}: {caption.written}".removesuffix(": "))
        for index, own in lines(caption, values, rows):
            cells[index] = self.ledger.frozen(own, float(values[index]), changes)
        return Term(values, cells, term.changes)

    def _lower(self, expr: Expr) -> _Lowered:
        tape = Tape()
        lowering = Lowering(tape)

        def slot_of(name: str) -> int:
            return (
                tape.constant(choice_code(self.situation))
                if name == SITUATION
                else tape.input(name)
            )

        slot = lowering.lower(expr, slot_of)
        position = {each: at for at, each in enumerate(tape.needed([slot]))}
        steps = {
            position[slots[node.name]]: node
            for call in lowering.calls
            if (slots := dict(call.slots))
            for node in self.plan.functions[call.function].steps
            if slots[node.name] in position
        }
        return _Lowered(tape.evaluator([slot]), steps)

    def _operands(self, lowered: _Lowered, graph: Graph) -> dict[str, Term]:
        def operand(key: str) -> Term:
            if key.endswith("?") and (default := self._plain_default(key[:-1])):
                (changed,) = default.changes
                return Term(np.zeros(1), np.array([changed], dtype=object), default.changes)
            if key.endswith("?"):
                return self.data.given(self.inputs, key[:-1])
            return (
                self.data.raw(self.inputs, key[:-1])
                if key.endswith("!")
                else self.known[id(graph), key]
            )

        return {key: operand(key) for key in lowered.evaluator.inputs}

    def _plain_default(self, name: str) -> Term | None:
        """A default that is a plain value stands in its input's cell, to be typed over."""
        node = self.plan.nodes[name]
        if node.role != "input" or node.type.rows or not node.formula or node.formula.names:
            return None
        if self.data.array(self.inputs, f"{name}?").any():
            return None
        values = self._engine(self.plain.nodes[name].unfactored)
        return self.data.constant(node, values, None, self.plan.name or "")

    def _engine(self, slot: int) -> Floats:
        return self.inputs.bind([slot])(np.array([self.data.design]))[0]

    def _node(self, node: Node, lowered: _Lowered, graph: Graph) -> Term:
        table = node.type.rows if node.role != "internal" else None
        rows = self.known[id(graph), rows_key(table)].values if table else None
        own = self._plain_default(node.name)
        if own is None:
            operands = self._operands(lowered, graph)
            key = (node.name, *(id(term) for name, term in operands.items() if name[-1] != "?"))
            if key not in self._alike:
                self._alike[key] = self._unfactored(node, lowered, operands, rows, graph)
            own = self._alike[key]
        factors = [each.factor for each in graph.nodes[node.name].factors]
        return self._factored(node, own, factors, rows) if factors else own

    def _unfactored(
        self, node: Node, lowered: _Lowered, operands: dict[str, Term], rows: Any, graph: Graph
    ) -> Term:
        voice, term = self.voice, self._run(lowered, operands, node.name)
        if node.name == rows_key(node.type.rows or "") or node.type.kind == "table":
            return self.data.fixed(np.asarray(term.values))
        if node.role == "internal" or (node.role == "input" and not node.formula):
            return term
        if node.role == "constant" and not operands and fits(node, term.values):
            return self.data.constant(node, term.values, rows, self.plan.name or "")
        differs = graph.nodes[node.name].unfactored != self.graph.nodes[node.name].unfactored
        label = voice.aside(voice.name(node), voice.term("characteristic").lower() * differs)
        rules = (
            f"{each.value or voice.say(each.label)} if {each.when or 'otherwise'}".replace(
                "if otherwise", "otherwise"
            )
            for each in node.branches
        )
        written = str(node.formula or "; ".join(rules))
        if node.role == "input":
            written = voice(f"As given, or else {written}", f"入力値。空欄なら {written}")
        return self.place(
            Caption(node.name, node, label, written, voice.cited(node.citation)), term, rows
        )

    def _run(self, lowered: _Lowered, operands: Mapping[str, Term], owner: str) -> Term:
        evaluator, terms = lowered.evaluator, list[Term]()
        if [step.op for step in evaluator.instructions] == ["input", "pick"]:
            (solution,) = operands.values()
            return Term(solution.values[evaluator.instructions[1].data], None, solution.changes)
        values = evaluator.trace({key: term.values for key, term in operands.items()})
        for position, (op, args, data) in enumerate(evaluator.instructions):
            own, value = [terms[arg] for arg in args], values[position]
            cells = [each.cells for each in own if each.cells is not None]
            term = Term(value, None, frozenset().union(*(each.changes for each in own)))
            is_root = op == "kernel" and not isinstance(value, Mapping)
            if op == "input":
                term = operands[data]
            elif not args:
                term = self.data.fixed(np.asarray(value))
            elif op != "kernel" and len(cells) == len(own) and np.size(value) <= MOST_ROWS * 10:
                term = replace(term, cells=on_rows.apply(self.algebra, op, cells))
            step = lowered.steps.get(position, replace(BARE, name="root") if is_root else None)
            if step and args and position != evaluator.outputs[0]:
                words = (
                    self.voice.name(step),
                    str(step.formula or ""),
                    self.voice.cited(step.citation),
                )
                term = self.place(Caption(f"{owner} › {step.name}", step, *words), term)
            terms.append(term)
        return terms[evaluator.outputs[0]]

    def _factored(self, node: Node, own: Term, factors: list[Factor], rows: Any) -> Term:
        voice = self.voice
        label = voice.aside(voice.name(node), voice.term("design_value").lower())
        caption = Caption(f"{node.name} (design)", node, label)
        if self.by_index:  # a mean, or the reserve for a target β: the statistics are not laid out
            anything = Expression(f"SUM('{self.data.ledger.name}'!H:H)", 0.0)
            caption = replace(
                caption,
                written=voice.say(factors[-1].label),
                source=voice.cited(factors[-1].citation),
            )
            return self.place(
                caption,
                Term(self._engine(self.graph[node.name]), None, frozenset([anything])),
                rows,
            )
        operands, result = {"x": own}, sym.number(np.nan)
        for _, layer in groupby(enumerate(factors), key=lambda pair: pair[1].edition):
            hits = []
            for index, factor in layer:
                operands[f"f{index}"] = self._factor(node, factor)
                value = _applied(factor, self._on(node, f"f{index}", factor.value))
                if factor.when is None:
                    result = value
                    continue
                operands[f"w{index}"] = self.term(self.written(factor.when), node.name)
                hits.append(self._on(node, f"w{index}", factor.when))
                result = sym.apply("where", hits[-1], value, result)
            if len(hits) > 1:
                alone = sym.apply("le", sym.total(hits), sym.number(1))
                result = sym.apply("where", alone, result, sym.number(np.nan))
        signs = {"multiply": "×", "divide": "÷", "set": "set to"}
        said = (
            f"{f.target} {signs[f.operation]} factor" + (f" if {f.when}" if f.when else "")
            for f in factors
        )
        caption = replace(
            caption, written="; ".join(said).replace("factor", voice("factor", "係数"))
        )
        return self.place(caption, self._run(self._lower(result), operands, node.name), rows)

    def _on(self, node: Node, key: str, text: str) -> Expr:
        """An operand of a factor, repeated for each row if the node is a column and it is not."""
        names = (
            self.program.parse(text).names
            if node.type.rows and text not in node.type.options
            else ()
        )
        is_column = names and translate(self.program.parse(text), self.program.scope).type.rows
        return (
            sym.apply("spread", sym.symbol(key))
            if node.type.rows and not is_column
            else sym.symbol(key)
        )

    def _factor(self, node: Node, factor: Factor) -> Term:
        voice, kind = self.voice, node if factor.operation == "set" else BARE
        formula = value_formula(Scalar(factor.value), kind.type)
        table = translate(formula, self.program.scope).type.rows
        kind = replace(kind, type=replace(kind.type, rows=table))
        term = self.term(value_term(formula, kind, self.program.scope).expr, node.name)
        label = voice.aside(voice.term("factor"), voice.say(factor.label))
        written = (factor.value if formula.names else "") + (
            f" if {factor.when}" if factor.when else ""
        )
        caption = Caption(
            f"{node.name} (factor)", kind, label, written.strip(), voice.cited(factor.citation)
        )
        if not formula.names:
            return type_in(self.ledger, caption, term.values)
        return self.place(
            caption, term, self.terms([rows_key(table)], self.plain)[0].values if table else None
        )


def _applied(factor: Factor, value: Expr) -> Expr:
    if factor.operation == "set":
        return value
    value = sym.apply("where", sym.apply("le", sym.number(0), value), value, sym.number(np.nan))
    on_tangent = target_name(factor.target) != factor.target
    subject = sym.apply("tan", sym.symbol("x")) if on_tangent else sym.symbol("x")
    scaled = (
        sym.product([subject, value])
        if factor.operation == "multiply"
        else sym.over(subject, value)
    )
    return sym.apply("atan", scaled) if on_tangent else scaled
