"""Part of a model as a function of its random variables, for some designs in one situation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from kijun.analysis.inputs import Inputs
from kijun.analysis.uncertainty.marginals import Marginal
from kijun.analysis.uncertainty.sampled import Layout, Sampled, sampled
from kijun.arrays import Floats, Ints
from kijun.compiler.nodes import SIDES, side
from kijun.compiler.randomise import Attached, Randomised
from kijun.compiler.tape import Tape
from kijun.reliability.problem import BLOCK, Problem
from kijun.reliability.variables import Variables
from kijun.text import Label

SOLVER_BLOCK = 128
"""Draws at a time when each one calls a solver. It keeps a task short."""


@dataclass(frozen=True, eq=False)
class RandomModel:
    """Arrays here have one entry for each of `designs`, in SI."""

    inputs: Inputs
    designs: Ints
    """Positions among the run's designs."""
    tape: Tape
    randomised: Randomised
    attached: tuple[Attached, ...]
    """The random nodes that bear on what was asked for, constants included."""
    marginals: tuple[Marginal, ...]
    """In the order of the variables."""
    variables: Variables

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.marginals]

    def margin(self, check: str) -> Problem:
        """The limit state of a check: resistance − load, with no factor."""
        return self.problem(self.margin_slot(check))

    def quantity(self, name: str) -> Problem:
        """A node that has one value, as the "margin" of a problem. `sliding.load` is a node too."""
        return self.problem(self.randomised.graph[name])

    def margin_slot(self, check: str) -> int:
        graph = self.randomised.graph
        if side(check, "margin") in graph.nodes:
            return graph[side(check, "margin")]
        return self.tape.emit("sub", *(graph[side(check, name)] for name in SIDES))

    def problem(self, slot: int) -> Problem:
        function = self.function([slot])
        whole = Problem.of(self.variables, function.first, len(self.designs))
        if function.calls_solver:
            # The tape's derivative would call the solver twice for each variable, case by case.
            return replace(whole, block=SOLVER_BLOCK, noisy=True)
        gradient = function.gradient() if self.marginals else None
        block = min(whole.block, max(16, BLOCK // max(1, function.width // 4)))
        return replace(whole, gradient=gradient, block=block)

    def function(self, slots: Sequence[int]) -> Sampled:
        if (key := tuple(slots)) not in self._functions:
            self._functions[key] = sampled(self.inputs, self.designs, self.tape, key, self.layout)
        return self._functions[key]

    @cached_property
    def _functions(self) -> dict[tuple[int, ...], Sampled]:
        return {}

    def characteristic(self, name: str) -> Floats:
        """A node's value with no variable applied."""
        return self.inputs.bind([self.randomised.characteristic[name]], self.tape)(self.designs)[0]

    def value_at(self, name: str, x: Floats) -> Floats:
        """A node's value where the variables are x, (D, k), such as at the design points."""
        return self._at([self.randomised.graph[name]], x)[0]

    def named_values(self, x: Floats) -> list[Floats]:
        """The same for each of `attached`: its node's value, or the node's tangent."""
        return self._at([each.value(self.tape, self.randomised.graph) for each in self.attached], x)

    def why_undefined(self, slot: int, rows: Ints, at_means: bool) -> list[Label]:
        """Why a slot has no value at the variables' means or medians, for some of the designs."""
        variables = self.variables.take(rows)
        centre = variables.moments()[0] if at_means else variables.medians()
        x = np.broadcast_to(centre, (len(rows), len(variables)))
        free = {key: x[:, place] for key, place in self.layout.items()}
        return self.inputs.bound(self.tape.evaluator([slot]), free).causes(self.designs[rows], free)

    @cached_property
    def layout(self) -> Layout:
        layout: dict[str, int | range] = {}
        for index, each in enumerate(self.marginals):
            rows = index if each.row is None else range(index - each.row, index + 1)
            layout[each.attached.key] = rows
        return layout

    def _at(self, slots: Sequence[int], x: Floats) -> list[Floats]:
        free = {key: x[:, place] for key, place in self.layout.items()}
        return self.inputs.bound(self.tape.evaluator(slots), free)(self.designs, free)
