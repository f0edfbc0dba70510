"""Writes a program onto a tape, once for each context: a situation, and the factors in force."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from kijun.compiler.definitions import Definition
from kijun.compiler.lowering import Lowering, Names
from kijun.compiler.nodes import SITUATION
from kijun.compiler.plan import Call, Computed, Graph, Remark
from kijun.compiler.program import Program
from kijun.compiler.tape import Tape
from kijun.errors import placed, refuse
from kijun.formula import symbolic as sym
from kijun.formula.symbolic import Expr
from kijun.formula.types import array_key, rows_key
from kijun.text import assumed_text, choice_code

Change = Callable[[Computed], Computed]
"""What a factor, or a random multiplier, does to a node before others use it."""


class Builder:
    """Builds graphs on one tape. What two graphs have in common is computed once."""

    def __init__(self, program: Program, tape: Tape | None = None) -> None:
        self.program, self.tape = program, tape or Tape()
        self._known: dict[tuple[object, ...], Computed] = {}

    def graph(self, situation: str, changes: Mapping[str, Change] | None = None) -> Graph:
        """All nodes in a situation. Without `changes` they have their characteristic values."""
        slot = self.tape.constant(choice_code(situation))
        nodes = {SITUATION: Computed(slot, slot)}
        for name, definition in self.program.definitions.items():
            key = (name, *(nodes[used].slot for used in definition.symbols if used in nodes))
            if key not in self._known:
                with placed(definition.node.at):
                    self._known[key] = self._compute(definition, nodes)
            nodes[name] = self._known[key]
            if changes and name in changes:
                self.tape.owner = name
                nodes[name] = changes[name](nodes[name])
        return Graph(nodes, self.tape)

    def open_graph(self, situation: str) -> Graph:
        """All nodes, each reading the others as inputs. No constant decides a branch here."""
        slot = self.tape.constant(choice_code(situation))
        nodes = {SITUATION: Computed(slot, slot)}
        for name, definition in self.program.definitions.items():
            nodes[name] = replace(self._compute(definition, nodes), slot=self.tape.input(name))
        return Graph(nodes, self.tape)

    def lower(self, expr: Expr, graph: Graph) -> tuple[int, tuple[str, ...]]:
        """The slot of a further expression on a graph's nodes, and the nodes that it reads."""
        uses: dict[str, None] = {}
        slot = Lowering(self.tape).lower(expr, self._names(graph.nodes, uses))
        return slot, tuple(uses)

    def _names(self, nodes: Mapping[str, Computed], uses: dict[str, None]) -> Names:
        def slot_of(name: str) -> int:
            if (key := array_key(name)) is not None:
                return self.tape.input(key)
            uses[name] = None
            return nodes[name].slot

        return slot_of

    def _compute(self, definition: Definition, nodes: Mapping[str, Computed]) -> Computed:
        name = self.tape.owner = definition.node.name
        uses: dict[str, None] = {}
        lowering = Lowering(self.tape)
        try:
            slot = lowering.lower(definition.expr, self._names(nodes, uses))
        except RecursionError:
            raise refuse(f"`{name}` and the functions that it calls nest too deeply") from None
        calls, others = tuple(lowering.calls), self._names(nodes, {})
        guards: dict[str | Call, int] = {}
        always = self.tape.constant(1)
        if sym.has_branches(definition.expr):
            table = definition.node.type.rows
            self._guard(definition.expr, table and rows_key(table), always, others, guards)
        guards = {used: taken for used, taken in guards.items() if taken != always}

        def own(used: str) -> int:
            return slot if used == name else others(used)

        remarks = [Remark(w.kind, w.text, lowering.lower(w.holds, own)) for w in definition.warns]
        remarks += dict.fromkeys(
            Remark("assumed", assumed_text(step.name, why), guards.get(call, always))
            for call in calls
            for step in self.program.functions[call.function].steps
            if (why := step.citation.assumed)
        )
        return Computed(slot, slot, tuple(uses), (), tuple(remarks), calls, guards)

    def _guard(
        self, expr: Expr, rows: str | None, taken: int, names: Names, guards: dict[str | Call, int]
    ) -> None:
        """Note under which conditions the branches read each name and make each call.

        In a column, whose marker is `rows`, a design takes a branch if any of its rows does.
        """
        tape, emit = self.tape, self.tape.emit
        if tape.value(taken) == 0:
            return

        def note(reads: Iterable[str | Call]) -> None:
            for used in reads:
                guards[used] = emit("or", guards[used], taken) if used in guards else taken

        lowering = Lowering(tape)
        if sym.is_conditional(expr):
            condition, *branches = expr.args
            self._guard(condition, rows, taken, names, guards)
            slot = lowering.lower(condition, names)
            for branch, holds in zip(branches, (slot, emit("not", slot)), strict=True):
                if rows and tape.value(holds) is None:
                    holds = emit("lt", tape.constant(0), emit("rowsum", holds, names(rows)))
                self._guard(branch, rows, emit("and", taken, holds), names, guards)
        elif sym.has_branches(expr):
            for part, own in sym.operands(expr, rows):
                if not isinstance(part, sym.Payload):
                    self._guard(part, own, taken, names, guards)
                else:  # the function of a call
                    lowering.lower(expr, names)
                    note(lowering.calls)
        else:
            lowering.lower(expr, names)
            note([*sorted(sym.names_in(expr)), *lowering.calls])
