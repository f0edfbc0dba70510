"""Operations that iterate: the root of an equation, and a call of a solver."""

import hashlib
from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from kijun.arrays import Floats
from kijun.compiler.evaluator import Evaluator
from kijun.solvers.signature import Slot, Solver

UNKNOWN = "unknown"
_MOST_ITERATIONS = 300
_STEP = 1e-4
_MOST_CASES_REMEMBERED = 64
_recent: deque[tuple[bytes, Mapping[str, Floats]]] = deque(maxlen=8)


@dataclass(frozen=True)
class Root:
    """Finds where `residual` is zero between two bounds, for all cases at once.

    The method is Chandrupatla's (1997), Advances in Engineering Software 28(3). scipy has it too,
    but only for arguments that are one number per case, and ours include whole tables.
    """

    residual: Evaluator
    keys: tuple[str, ...]

    def __call__(self, lower: Floats, upper: Floats, *parameters: Floats) -> Floats:
        inputs = dict(zip(self.keys, parameters, strict=True))

        def residual(x: Floats) -> Floats:
            return self.residual({**inputs, UNKNOWN: x})[0]

        a, b, fa, fb = np.broadcast_arrays(lower, upper, residual(lower), residual(upper))
        size = np.nan_to_num(np.abs([fa, fb]), posinf=0).max(axis=0)
        least, narrow, nearby = 1e-30 * np.abs(b - a), 1e-8 * np.abs(b - a), size
        root = np.where(fa == 0, a, np.where(fb == 0, b, np.nan))
        active = np.sign(fa) * np.sign(fb) < 0
        t = np.full(a.shape, 0.5)
        for _ in range(_MOST_ITERATIONS):
            if not active.any():
                break
            x = a + t * (b - a)
            fx = residual(x)
            same = np.sign(fx) == np.sign(fa)
            c, fc = np.where(same, a, b), np.where(same, fa, fb)
            a, fa, b, fb = x, fx, np.where(same, b, a), np.where(same, fb, fa)
            best, miss = np.where(np.abs(fa) < np.abs(fb), a, b), np.minimum(np.abs(fa), np.abs(fb))
            limit = (4e-16 * np.abs(best) + least) / np.abs(b - a)
            done = active & ((limit > 0.5) | (miss == 0))
            # A sign also changes at a pole or a jump, but there the residual stays large: beside
            # that at the bounds, or, if they lie far off, beside that of the last wide bracket.
            wide = np.abs(b - a) > 1e-3 * np.abs(best) + narrow
            nearby = np.where(wide, np.abs(fa - fb), nearby)
            root = np.where(done & (miss <= np.minimum(1e-7 * size, 1e-3 * nearby)), best, root)
            active = active & ~done & ~np.isnan(fx)
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            quadratic = fa / (fb - fa) * fc / (fb - fc)
            quadratic += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            t = np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
            t = np.clip(t, limit, 1 - limit)
        return root


def _own_axes(slot: Slot) -> int:
    return (slot.rows is not None) + 2 * (slot.shape in ("points", "record"))


@dataclass(frozen=True)
class SolverCall:
    """Flattens a batch of any shape for a solver, and shapes its outputs back."""

    solver: Solver
    names: tuple[str, ...]

    def axes(self) -> list[int]:
        """How many trailing axes of each argument are its own, not the batch's."""
        slots = {slot.name: slot for slot in self.solver.parameters}
        return [_own_axes(slots[name]) for name in self.names]

    def __call__(self, *arguments: Floats) -> Mapping[str, Floats]:
        # An input that nobody gave is a single NaN.
        arrays = [
            np.asarray(a) if np.ndim(a) >= own else np.full((1, 1, 2)[-own:], a)
            for a, own in zip(arguments, self.axes(), strict=True)
        ]
        tails = [a.shape[a.ndim - own :] for a, own in zip(arrays, self.axes(), strict=True)]
        batch = np.broadcast_shapes(
            *(a.shape[: a.ndim - len(tail)] for a, tail in zip(arrays, tails, strict=True))
        )
        flat = {
            name: np.broadcast_to(array, batch + tail).reshape((int(np.prod(batch)), *tail))
            for name, array, tail in zip(self.names, arrays, tails, strict=True)
        }
        outputs = _remembered(self.solver, flat)
        return {name: v.reshape((batch or (1,)) + v.shape[1:]) for name, v in outputs.items()}


def _remembered(solver: Solver, arguments: Mapping[str, Floats]) -> Mapping[str, Floats]:
    """Run a solver, unless it has just run on the same few cases.

    A report asks for a design's verdict, its steps and its charts in turn, and a run can be long.
    """
    if any(len(array) > _MOST_CASES_REMEMBERED for array in arguments.values()):
        return solver.run(arguments)
    digest = hashlib.blake2b(solver.name.encode())
    for name, array in arguments.items():
        digest.update(f"{name}{array.shape}".encode() + array.tobytes())
    key = digest.digest()
    outputs = next((kept for known, kept in list(_recent) if known == key), None)
    if outputs is None:
        outputs = solver.run(arguments)
        _recent.append((key, outputs))
    return outputs


@dataclass(frozen=True)
class SolverSlope:
    """The change of a solver's outputs along a change of its arguments, by central differences."""

    call: SolverCall
    moved: tuple[int, ...]
    """The arguments whose changes follow the arguments themselves."""

    def __call__(self, *operands: Floats) -> Mapping[str, Floats]:
        count, axes = len(self.call.names), self.call.axes()
        changes = dict(zip(self.moved, operands[count:], strict=True))
        # One step per case, so that no argument moves by more than `_STEP` of its size.
        steepest = np.asarray(0.0)
        for index, change in changes.items():
            value = np.abs(operands[index])
            relative = np.nan_to_num(np.abs(change) / np.where(value == 0, 1.0, value))
            own = tuple(range(-axes[index], 0))
            steepest = np.maximum(steepest, np.max(relative, axis=own, initial=0.0))
        step = _STEP / np.where(steepest > 0, steepest, 1.0)

        def shifted(sign: float) -> Mapping[str, Floats]:
            arguments = list(operands[:count])
            for index, change in changes.items():
                own = step.reshape(step.shape + (1,) * axes[index])
                arguments[index] = arguments[index] + sign * own * change
            return self.call(*arguments)

        ahead, behind = shifted(1), shifted(-1)
        return {
            slot.name: (ahead[slot.name] - behind[slot.name])
            / (2 * step.reshape(step.shape + (1,) * _own_axes(slot)))
            for slot in self.call.solver.outputs
            if slot.shape == "number"
        }
