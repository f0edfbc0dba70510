"""A tape as the callables that reliability methods take.

What does not depend on the random variables is computed once for each design, and what does not
depend on the design either is held once for all.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kijun import jit
from kijun.analysis.inputs import Inputs
from kijun.arrays import Floats, Ints
from kijun.compiler.derivatives import changes
from kijun.compiler.evaluator import Evaluator
from kijun.compiler.fusion import Fused
from kijun.compiler.hoisting import hoisted
from kijun.compiler.kernels import SolverCall
from kijun.compiler.tape import Tape, with_constants
from kijun.reliability.problem import JointGradient

Layout = Mapping[str, int | range]
"""For each random input of a tape, its variable; or its variables, one for each row."""
_LEAST_FUSED = 4096


@dataclass(frozen=True, eq=False)
class Sampled:
    """Outputs of a tape as functions of the random variables."""

    evaluator: Evaluator
    layout: Layout
    fixed: Mapping[str, Floats]
    """The other inputs: (D or 1, 1, …), where the second axis is that of the draws."""

    def __call__(self, x: Sequence[Floats], designs: Ints) -> list[Floats]:
        inputs = dict(self.fixed)
        if self._everyone.shape != designs.shape or np.count_nonzero(self._everyone != designs):
            inputs |= {key: a.take(designs, 0) for key, a in inputs.items() if len(a) != 1}
        for key, place in self.layout.items():
            if isinstance(place, int):
                inputs[key] = x[place]
            else:
                inputs[key] = np.stack(np.broadcast_arrays(*(x[j] for j in place)), axis=-1)
        size = len(designs) * x[0].shape[1] if len(x) else 0
        if size * len(self.evaluator.outputs) >= _LEAST_FUSED and jit.enabled():
            if x[0].shape[1] > 1:
                found = _run(self._fused, inputs, size)
            elif all(array.ndim == 2 for array in inputs.values()):
                # With one point for each design, the kernel's inner loop runs over the designs.
                turned = {key: array.T for key, array in inputs.items()}
                found = [each.T for each in _run(self._fused_over_designs, turned, size)]
            else:
                found = []
            if found:
                return found
        return self.evaluator(inputs)

    @cached_property
    def _everyone(self) -> Ints:
        return np.arange(max(map(len, self.fixed.values()), default=1))

    @cached_property
    def _fused(self) -> Fused | None:
        return None if self.calls_solver else Fused.of(self.evaluator, self.layout)

    @cached_property
    def _fused_over_designs(self) -> Fused | None:
        if not self.evaluator.by_value:
            return None
        varying = [*self.layout, *(key for key, array in self.fixed.items() if len(array) > 1)]
        return Fused.of(self.evaluator, varying)

    def first(self, x: Sequence[Floats], designs: Ints) -> Floats:
        return self(x, designs)[0]

    @property
    def calls_solver(self) -> bool:
        return any(isinstance(step.data, SolverCall) for step in self.evaluator.instructions)

    @property
    def width(self) -> int:
        """The most values that one draw has in any input."""
        rows = [len(place) for place in self.layout.values() if isinstance(place, range)]
        return max([1, *rows, *(array[0].size for array in self.fixed.values())])

    def gradient(self) -> JointGradient:
        """The first output's exact derivative with respect to each variable."""
        tape = Tape()
        slots = {key: tape.input(key) for key in (*self.fixed, *self.layout)}
        output = tape.inline(self.evaluator, slots)[:1]
        slopes = []
        for key, place in self.layout.items():
            seeds = [tape.constant(1)]
            if isinstance(place, range):
                seeds = [
                    tape.emit("column", data=tuple(row)) for row in np.eye(len(place)).tolist()
                ]
            slopes += [changes(tape, output, {slots[key]: seed})[0] for seed in seeds]
        return _Gradient(Sampled(tape.evaluator(output + slopes), self.layout, self.fixed))


def _run(fused: Fused | None, inputs: Mapping[str, Floats], size: int) -> list[Floats]:
    """The outputs by a compiled kernel; none if there is no kernel for them, or not yet."""
    if fused and (kernel := fused.kernel(size)) and (out := fused.run(kernel, inputs)) is not None:
        return list(out.reshape(fused.outputs, -1, out.shape[1]))
    return []


@dataclass(frozen=True)
class _Gradient(JointGradient):
    outputs: Sampled

    def with_margin(self, x: Sequence[Floats], designs: Ints) -> list[Floats]:
        return self.outputs(x, designs)


def sampled(
    inputs: Inputs, designs: Ints, tape: Tape, outputs: Sequence[int], layout: Layout
) -> Sampled:
    """Prepare outputs for the designs at the given positions, which are then numbered from 0."""
    own = Tape()
    evaluator = hoisted(inputs.bound(tape.evaluator(outputs), layout).evaluator, layout)
    results = own.inline(evaluator, {key: own.input(key) for key in evaluator.inputs})
    evaluator, edge = own.split(results, {own.input(key): key for key in layout})
    values = inputs.bind(list(edge.values()), own)(designs) if edge else []
    fixed = {key: _once(value)[:, None] for key, value in zip(edge, values, strict=True)}
    evaluator = _decided(evaluator, fixed)
    return Sampled(evaluator, layout, {k: a for k, a in fixed.items() if k in evaluator.inputs})


def _once(value: Floats) -> Floats:
    same = np.array_equal(value, np.broadcast_to(value[:1], value.shape), equal_nan=True)
    return value[:1] if same else value


def _decided(evaluator: Evaluator, fixed: Mapping[str, Floats]) -> Evaluator:
    """Make a constant of what all designs share. That drops the branches that none takes."""
    shared = {key: float(value[0, 0]) for key, value in fixed.items() if value.shape == (1, 1)}
    return with_constants(evaluator, {k: v for k, v in shared.items() if np.isfinite(v)})
