"""Runs a tape on numpy arrays. No source code is generated, so no text of a spec can run."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property, partial
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

import numpy as np

from kijun import tasks
from kijun.arrays import Floats, Ints, Mask
from kijun.compiler.operations import BY_VALUE, INTO, OPERATIONS
from kijun.compiler.schedule import Pattern, Schedule, patterns_of
from kijun.compiler.scratch import SCRATCH, is_small, kept_shape

BLOCK = 16_000
"""Designs evaluated at a time. Temporaries of this size stay in cache and are not paged in."""
FLAT_BLOCK = 64_000
"""The same without tables or solvers. Long operations keep threads from queueing for Python."""
_SINGLE = frozenset({"input", "constant", "undefined"})
_LEAVES = _SINGLE | {"column"}
_SHAPE = attrgetter("shape")


class Instruction(NamedTuple):
    """`op` is in `OPERATIONS`, or is one of these, which use `data`:

    input (its key), constant (a float), column (floats), undefined (a `Reason`),
    pick (an output's name), and kernel (a callable, such as a root finder or a solver).
    """

    op: str
    args: tuple[int, ...]
    data: Any = None


class _Step(NamedTuple):
    """An instruction that computes, with all that can be settled before a run."""

    slot: int
    function: Callable[..., Any]
    operands: Callable[[list[Any]], Sequence[Any]]
    into: Callable[..., Floats] | None
    """The form that writes into a scratch array, if it has one."""
    dying: tuple[int, ...]
    """The slots that no later step reads."""
    spent: tuple[int, ...]
    """Those of them that it may write over."""


@dataclass(frozen=True)
class Evaluator:
    """Maps SI arrays by key to a list of SI arrays. The inputs broadcast against each other."""

    instructions: tuple[Instruction, ...]
    outputs: tuple[int, ...]
    owners: tuple[str, ...] = field(compare=False)

    def __getstate__(self) -> dict[str, object]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(data for op, _, data in self.instructions if op == "input")

    @cached_property
    def _steps(self) -> list[_Step]:
        last = {arg: index for index, step in enumerate(self.instructions) for arg in step.args}
        dying: list[list[int]] = [[] for _ in self.instructions]
        for slot in last.keys() - set(self.outputs):
            dying[last[slot]].append(slot)
        steps = []
        for slot, (op, args, data) in enumerate(self.instructions):
            if op not in _LEAVES:
                function = itemgetter(data) if op == "pick" else OPERATIONS.get(op, data)
                operands = itemgetter(*args) if len(args) > 1 else partial(_few, args)
                into, gone = INTO.get(op), tuple(dying[slot])
                spent = gone if isinstance(into, np.ufunc) else ()
                steps.append(_Step(slot, function, operands, into, gone, spent))
        return steps

    @cached_property
    def _leaves(self) -> tuple[list[Any], list[tuple[int, str]]]:
        """The constants, each in its slot, and the slot of each input."""
        steps = self.instructions
        constants = [_leaf(s, {}) if s.op in _LEAVES and s.op != "input" else None for s in steps]
        return constants, [(slot, s.data) for slot, s in enumerate(steps) if s.op == "input"]

    def __call__(self, inputs: Mapping[str, Floats]) -> list[Floats]:
        return self._scheduled(inputs, lend=False) if self.by_value else self._run(inputs)[0]

    @cached_property
    def by_value(self) -> bool:
        """Whether every operation works value by value, so that no axis has a meaning."""
        return all(op in BY_VALUE or op in _SINGLE for op, _, _ in self.instructions)

    @cached_property
    def _schedules(self) -> dict[tuple[Pattern, ...], tuple[Schedule, list[Floats]]]:
        """For each pattern of the inputs' shapes: its schedule, and the constants that it takes."""
        return {}

    def _scheduled(self, inputs: Mapping[str, Floats], lend: bool) -> list[Floats]:
        arrays = [np.asarray(inputs[key]) for key in self.inputs]
        patterns, lengths = patterns_of(*map(_SHAPE, arrays))
        if patterns not in self._schedules:
            values, places = self._leaves
            constants = {slot: value for slot, value in enumerate(values) if value is not None}
            leaves = {slot: each for (slot, _), each in zip(places, patterns, strict=True)}
            steps = {i: s[:2] for i, s in enumerate(self.instructions) if s.op in BY_VALUE}
            schedule = Schedule.of(steps, leaves | dict.fromkeys(constants, ()), self.outputs)
            self._schedules[patterns] = schedule, list(constants.values())
        schedule, fixed = self._schedules[patterns]
        return schedule.run(arrays + fixed, lengths, lend)

    def _run(self, inputs: Mapping[str, Floats]) -> tuple[list[Floats], Iterable[Floats]]:
        """The outputs, and those of them that are scratch arrays. Shapes are found on the way."""
        constants, places = self._leaves
        values, lent = constants.copy(), dict[int, Floats]()
        for slot, key in places:
            values[slot] = np.asarray(inputs[key])
        small = is_small(*{values[slot].shape for slot, _ in places})
        with np.errstate(all="ignore"):
            for slot, function, operands, into, dying, spent in self._steps:
                args = operands(values)
                if not small and into and (shape := kept_shape(*map(_SHAPE, args))):
                    for arg in spent:
                        if arg in lent and lent[arg].shape == shape:
                            out = lent.pop(arg)
                            break
                    else:
                        out = SCRATCH.take(shape)
                    values[slot] = lent[slot] = into(*args, out=out)
                else:
                    value = values[slot] = function(*args)
                    if lent and getattr(value, "base", value) is not None:
                        # A view, or a solver's outputs, may go on referring to an operand.
                        for arg in self.instructions[slot].args:
                            lent.pop(arg, None)
                for arg in dying:
                    values[arg] = None
                    if arg in lent:
                        SCRATCH.give(lent.pop(arg))
        return [np.asarray(values[slot], dtype=np.float64) for slot in self.outputs], lent.values()

    def trace(self, inputs: Mapping[str, Floats]) -> list[Any]:
        """The value of every instruction, each in an array of its own."""
        values: list[Any] = []
        with np.errstate(all="ignore"):
            for step in self.instructions:
                op, operands = step.op, [values[arg] for arg in step.args]
                if op in _LEAVES:
                    values.append(_leaf(step, inputs))
                elif op == "pick":
                    values.append(operands[0][step.data])
                else:
                    values.append(OPERATIONS.get(op, step.data)(*operands))
        return values

    def over_designs(
        self, inputs: Mapping[str, Floats], count: int, keep_scalars: bool = False
    ) -> list[Floats]:
        """Evaluate for `count` designs. Each output has them along its first axis.

        With `keep_scalars`, an output that depends on no design stays a single number.
        """
        results: list[Floats] = []

        def store(block: slice, values: list[Floats]) -> None:
            for index, value in enumerate(values):
                if not block.start:
                    scalar = keep_scalars and not value.ndim
                    results.append(value.copy() if scalar else np.empty((count, *value.shape[1:])))
                if results[index].ndim:
                    results[index] = _fitted(results[index], value)
                    results[index][(block, *map(slice, value.shape[1:]))] = value

        self.in_blocks(inputs, count, store)
        return results

    def in_blocks(
        self, inputs: Mapping[str, Floats], count: int, use: Callable[[slice, list[Floats]], None]
    ) -> None:
        """Lend `use` the outputs of each block of designs: the first, then the rest in threads.

        `use` must evaluate nothing itself, which would write over them.
        """
        needed = {key: inputs[key] for key in self.inputs}
        ops = {step.op for step in self.instructions}
        flat = ops.isdisjoint(("spread", "kernel")) and all(np.ndim(a) < 2 for a in needed.values())
        size = FLAT_BLOCK if flat else BLOCK

        def run(start: int) -> None:
            block = slice(start, start + size)
            if self.by_value:
                use(block, self._scheduled(select(needed, block), lend=True))
                return
            values, lent = self._run(select(needed, block))
            use(block, values)
            for array in lent:
                SCRATCH.give(array)

        run(0)
        rest = (partial(run, start) for start in range(size, count, size))
        # A solver may give each block another shape, and has threads of its own.
        for _ in (task() for task in rest) if "pick" in ops else tasks.run_here(rest):
            pass


def _leaf(step: Instruction, inputs: Mapping[str, Floats]) -> Floats:
    op, _, data = step
    if op == "input":
        return np.asarray(inputs[data])
    # numpy takes an array without axes faster than it takes a number.
    array = np.array([data] if op == "column" else data if op == "constant" else np.nan, np.float64)
    array.flags.writeable = False
    return array


def _few(args: tuple[int, ...], values: list[Any]) -> tuple[Any, ...]:
    return (values[args[0]],) if args else ()


def _fitted(result: Floats, value: Floats) -> Floats:
    """Widen the result where a solver returned more points for this block than for the last."""
    if result.shape[1:] == value.shape[1:]:
        return result
    more = [(0, max(0, b - a)) for a, b in zip(result.shape[1:], value.shape[1:], strict=True)]
    return np.pad(result, [(0, 0), *more], constant_values=np.nan)


def select(inputs: Mapping[str, Floats], designs: slice | Ints | Mask) -> dict[str, Floats]:
    """The inputs of some of the designs. An array of length 1 holds for all designs."""
    return {
        key: value if np.ndim(value) == 0 or len(value) == 1 else value[designs]
        for key, value in inputs.items()
    }
