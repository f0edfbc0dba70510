"""Finds why a result is undefined, by following the live branches back from it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from kijun.arrays import Floats, Ints, Mask
from kijun.compiler.evaluator import BLOCK, Evaluator, select
from kijun.compiler.kernels import Root, SolverCall
from kijun.compiler.operations import ON_ROWS
from kijun.text import Label, Reason, choice_code

_OUTSIDE = Label(
    "the value is outside the table, or its keys do not rise", "表の範囲外か、表が昇順でない"
)
_NO_ROW = Label("the table has no rows", "表に行がない")
_FAULTS = {
    "div": Label("division by zero", "ゼロ除算"),
    "sqrt": Label("square root of a negative number", "負の数の平方根"),
    "pow": Label("a power with no real value", "実数にならない累乗"),
    "log": Label("logarithm of a number that is not positive", "正でない数の対数"),
    "log10": Label("logarithm of a number that is not positive", "正でない数の対数"),
    "lookup": Label("not exactly one row of the table matches", "表に一致する行が一つでない"),
    "interp": _OUTSIDE,
    "step": _OUTSIDE,
    "argmax": _NO_ROW,
    "take": _NO_ROW,
    "pick": Label("the solver found no result", "ソルバーの解が得られない"),
}
_NO_ROOT = Label("the equation has no root between its bounds", "指定範囲に方程式の解がない")


def find_causes(
    evaluator: Evaluator, inputs: Mapping[str, Floats], designs: Ints
) -> tuple[list[Reason], Ints]:
    """The distinct reasons why outputs are not finite, and which holds for each of `designs`."""
    needed = {key: inputs[key] for key in evaluator.inputs}
    blocks = np.array_split(designs, len(designs) // BLOCK + 1)
    slots = np.concatenate([_blame(evaluator, select(needed, b), len(b)) for b in blocks])
    distinct, which = np.unique(slots, axis=0, return_inverse=True)
    return [_reason(evaluator, *pair) for pair in distinct.tolist()], which.ravel()


def _failures(evaluator: Evaluator, slot: int) -> tuple[tuple[str, Label], ...]:
    """What the solver whose output this is can say of a case that it cannot solve."""
    op, args, _ = evaluator.instructions[slot]
    call = evaluator.instructions[args[0]].data if op == "pick" else None
    return call.solver.failures if isinstance(call, SolverCall) else ()


def _reason(evaluator: Evaluator, slot: int, failure: int) -> Reason:
    op, _, data = evaluator.instructions[slot]
    if failure >= 0:
        return Reason(_failures(evaluator, slot)[failure][1])
    if isinstance(data, Reason):
        return data
    if op == "input":
        data = data.removesuffix(".#")
        english = f"`{data}` is not given, or is not a finite number"
        return Reason(Label(english, f"`{data}` が未入力か、有限の数でない"))
    fault = _NO_ROOT if isinstance(data, Root) else _FAULTS.get(op)
    fault = fault or Label(f"`{op}` has no finite value here", f"`{op}` の値が有限でない")
    owner = evaluator.owners[slot]
    return Reason(
        Label(f"`{owner}` is undefined: {fault.en}", f"`{owner}` が求まらない：{fault.ja}")
    )


def _blame(evaluator: Evaluator, inputs: Mapping[str, Floats], count: int) -> Ints:
    """For each design, the first instruction that failed although its arguments were sound.

    Beside it stands the index of a solver's own reason, or −1.
    """
    values = evaluator.trace(inputs)
    culprit = np.tile([evaluator.outputs[0], -1], (count, 1))
    suspects = {slot: _broken(values[slot], count) for slot in evaluator.outputs}
    for slot in reversed(range(len(values))):
        suspect = suspects.pop(slot, None)
        if suspect is None or not suspect.any():
            continue
        for index, (status, _) in enumerate(_failures(evaluator, slot)):
            outputs = values[evaluator.instructions[slot].args[0]]
            told = _any(suspect) & (outputs["status"] == choice_code(status))
            culprit[told] = slot, index
            suspect = suspect & ~_shaped(told, suspect, pooled=False)
        explained = np.zeros(count, dtype=bool)
        for arg, live in _live_arguments(evaluator, slot, values, count):
            broken = _broken(values[arg], count)
            passed = broken & _shaped(suspect, broken, pooled=live is None)
            if live is not None:
                passed = passed & _shaped(live, passed, pooled=False)
            suspects[arg] = suspects.get(arg, False) | passed
            explained |= _any(passed)
        culprit[_any(suspect) & ~explained] = slot, -1
    return culprit


def _live_arguments(
    evaluator: Evaluator, slot: int, values: list[Any], count: int
) -> list[tuple[int, Mask | None]]:
    op, args, _ = evaluator.instructions[slot]
    always = np.ones(count, dtype=bool)
    if op == "where":
        condition = _per_design(values[args[0]], count)
        return [(args[0], always), (args[1], condition == 1), (args[2], condition == 0)]
    if op in ON_ROWS:
        rows = _per_design(values[args[-1]], count) == 1
        return [(arg, always) for arg in args[:-2]] + [(args[-2], rows)]
    if op == "take":
        index = _per_design(values[args[1]], count)[..., None]
        rows = np.arange(np.atleast_1d(values[args[0]]).shape[-1])
        return [(args[0], rows == index), (args[1], always)]
    if op == "pick":  # tables and points are padded with NaN, so only single values can be blamed
        _, arguments, call = evaluator.instructions[args[0]]
        if isinstance(call, SolverCall):
            optional = {slot.name for slot in call.solver.parameters if slot.optional}
            named = zip(call.names, arguments, strict=True)
            arguments = tuple(arg for name, arg in named if name not in optional)
        return [(arg, None) for arg in arguments if np.ndim(values[arg]) < 2]
    return [(arg, always) for arg in args]


def _per_design(value: Floats, count: int) -> Floats:
    return np.broadcast_to(value, (count, *np.shape(value)[1:]))


def _broken(value: Floats, count: int) -> Mask:
    return ~np.isfinite(_per_design(value, count))


def _any(mask: Mask) -> Mask:
    return np.asarray(mask.any(axis=tuple(range(1, mask.ndim))))


def _shaped(mask: Mask, like: Mask, pooled: bool) -> Mask:
    """Make a mask broadcast against `like`, pooling the rows that `like` does not have."""
    pairs = zip(mask.shape, like.shape, strict=False)
    if pooled or mask.ndim > like.ndim or any(a != b and 1 not in (a, b) for a, b in pairs):
        mask = _any(mask)
    return mask.reshape(mask.shape + (1,) * (like.ndim - mask.ndim))
