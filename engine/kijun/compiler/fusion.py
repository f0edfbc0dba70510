"""Fuses the arithmetic of an evaluator into one compiled loop over designs and draws.

Only operations that IEEE 754 rounds exactly are fused, so the loop gives the same bits as numpy.
Sines, tables, roots and solvers, and all that leads up to them, stay with numpy.

The source consists of the templates below and of slot numbers. No name, text or even constant of
a spec is in it: values arrive as arguments.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np

from kijun import jit
from kijun.arrays import Floats
from kijun.compiler.evaluator import Evaluator
from kijun.compiler.operations import SAME
from kijun.compiler.tape import Tape

MOST_OPERATIONS = 1500
MOST_ARRAYS = 64
"""Beyond these, compiling takes long and the loop is no longer vectorised."""
_SAVING = 0.3e-9
"""Seconds for each operation on each value."""

_AT_MOST = "(({0} <= {1}) | ({0} - SAME * abs({0}) <= {1}))"
_AT_LEAST = _AT_MOST.format("{1}", "{0}")
_TRUTH = "np.nan if ({0} != {0}) | ({1} != {1}) else "
TEMPLATES = {
    "add": "{0} + {1}",
    "sub": "{0} - {1}",
    "mul": "{0} * {1}",
    "div": "{0} / {1}",
    "neg": "-{0}",
    "square": "{0} * {0}",
    "sqrt": "np.sqrt({0})",
    "abs": "abs({0})",
    "sign": "1.0 if {0} > 0 else -1.0 if {0} < 0 else abs({0})",
    "min": "{0} if ({0} < {1}) | ({0} != {0}) else {1}",
    "max": "{0} if ({0} > {1}) | ({0} != {0}) else {1}",
    "lt": f"{_TRUTH}0.0 if {_AT_LEAST} else 1.0",
    "le": f"{_TRUTH}1.0 if {_AT_MOST} else 0.0",
    "eq": f"{_TRUTH}1.0 if {_AT_MOST} & {_AT_LEAST} else 0.0",
    "not": "1.0 - {0}",
    "and": "0.0 if ({0} == 0) | ({1} == 0) else {0} * {1}",
    "or": "1.0 if ({0} == 1) | ({1} == 1) else {0} + {1}",
    "where": "{1} if {0} == 1 else {2} if {0} == 0 else np.nan",
    "chain": "0.0 if {1} == 0 else {0} * {1}",
}


@dataclass(frozen=True)
class Fused:
    """An evaluator on arrays of designs × draws."""

    before: Evaluator
    """Gives the loop's arguments: those that vary with the draw, then the others."""
    varying: int
    constants: tuple[float, ...]
    operations: int
    source: str
    outputs: int = 1

    @classmethod
    def of(cls, evaluator: Evaluator, drawn: Collection[str]) -> Self | None:
        """None where there is nothing to gain. `drawn` are the inputs that vary with the draw."""
        tape = Tape()
        inputs = {key: tape.input(key) for key in evaluator.inputs}
        outputs = tape.inline(evaluator, inputs)
        moving = tape.downstream((inputs[key] for key in drawn if key in inputs), outputs)
        steps, slots, left = tape.instructions, tape.needed(outputs), set[int]()
        for slot in reversed(slots):
            if slot in left or steps[slot].op not in TEMPLATES:
                left.update((slot, *steps[slot].args))
        fused = [slot for slot in slots if slot not in left]
        edge = sorted({*outputs, *(arg for slot in fused for arg in steps[slot].args)} & left)
        varying = [slot for slot in edge if slot in moving]
        constants = {slot: value for slot in edge if (value := tape.value(slot)) is not None}
        fixed = [slot for slot in edge if slot not in moving and slot not in constants]
        arrays = max(len(varying), len(outputs))
        if not (varying and 1 < len(fused) <= MOST_OPERATIONS and arrays <= MOST_ARRAYS):
            return None
        source = _source(tape, varying, [*fixed, *constants], fused, outputs)
        before = tape.evaluator(varying + fixed)
        values = tuple(constants.values())
        return cls(before, len(varying), values, len(fused), source, len(outputs))

    def kernel(self, size: int) -> Callable[..., None] | None:
        """The compiled loop, if it pays for a call on so many values."""
        return jit.kernel(self.source, _SAVING * self.operations * size)

    def run(self, kernel: Callable[..., None], inputs: Mapping[str, Floats]) -> Floats | None:
        """The outputs, one below the other. None if a value has further axes."""
        values = self.before(inputs)
        varying, fixed = values[: self.varying], values[self.varying :]
        draws = varying[0].shape[-1]
        if any(a.shape[1:] != (draws,) for a in varying) or any(
            a.shape[1:] != (1,) and a.ndim for a in fixed
        ):
            return None
        (designs,) = np.broadcast_shapes(*{a.shape[:1] for a in values})
        table = np.empty((designs, len(fixed) + len(self.constants)))
        table[:, len(fixed) :] = self.constants
        for column, value in enumerate(fixed):
            table[:, column : column + 1] = value
        out = np.empty((self.outputs * designs, draws))
        kernel(out, table, *map(np.ascontiguousarray, varying))
        return out


def _source(
    tape: Tape, varying: list[int], fixed: list[int], fused: list[int], outputs: list[int]
) -> str:
    number = {slot: index for index, slot in enumerate([*varying, *fixed, *fused])}
    arrays = range(len(varying))
    types = ["float64[:, ::1]"] * 2 + ["Array(float64, 2, 'C', True)"] * len(varying)
    lines = [
        "import numpy as np",
        f"SAME = {SAME!r}",
        f'SIGNATURE = "void({", ".join(types)})"',
        f"def kernel(out, table, {', '.join(f'a{j}' for j in arrays)}):",
        "    for d in range(len(table)):",
        *(f"        o{j} = out[{j} * len(table) + d]" for j in range(len(outputs))),
        *(f"        r{j} = a{j}[d if len(a{j}) > 1 else 0]" for j in arrays),
        *(f"        v{number[slot]} = table[d, {j}]" for j, slot in enumerate(fixed)),
        "        for i in range(len(o0)):",
        *(f"            v{j} = r{j}[i]" for j in arrays),
    ]
    for slot in fused:
        op, args, _ = tape.instructions[slot]
        value = TEMPLATES[op].format(*(f"v{number[arg]}" for arg in args))
        lines.append(f"            v{number[slot]} = {value}")
    lines += (f"            o{j}[i] = v{number[slot]}" for j, slot in enumerate(outputs))
    return "\n".join([*lines, ""])
