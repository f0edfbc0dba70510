"""The tape: a flat list of array operations, in which equal subexpressions are one entry."""

import math
import threading
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import reduce

import numpy as np

from kijun.compiler.evaluator import Evaluator, Instruction
from kijun.compiler.operations import OPERATIONS
from kijun.errors import refuse

MOST_OPERATIONS = 1_000_000
_APPENDING = threading.Lock()  # analyses in several threads may add to the tape of one plan
_COMMUTATIVE = frozenset({"add", "mul", "min", "max", "eq", "and", "or"})
_NEUTRAL = {"add": 0.0, "sub": 0.0, "mul": 1.0, "div": 1.0, "chain": 1.0, "and": 1.0, "or": 0.0}
_DECISIVE = {"and": 0.0, "or": 1.0}


class Tape:
    """Collects operations. A *slot* is the position of one, and stands for its value.

    Constants are folded, but `0 * x` is not: it is undefined where x is.
    """

    def __init__(self) -> None:
        self.instructions: list[Instruction] = []
        self.owners: list[str] = []
        self.owner = ""
        """The quantity being compiled, which is blamed if one of its operations fails."""
        self._slots: dict[Instruction, int] = {}

    def input(self, key: str) -> int:
        return self.emit("input", data=key)

    def constant(self, value: float) -> int:
        return self.emit("constant", data=float(value))

    def value(self, slot: int) -> float | None:
        """The value of a slot that is a constant."""
        op, _, data = self.instructions[slot]
        return data if op == "constant" else None

    def emit(self, op: str, *args: int, data: Hashable = None) -> int:
        """The slot of an operation, which is added unless it is there already."""
        if op in _COMMUTATIVE:  # constants last, and otherwise in order
            a, b = args
            steps = self.instructions
            if (steps[a].op == "constant", a) > (steps[b].op == "constant", b):
                args = b, a
        instruction = Instruction(op, args, data)
        if (slot := self._slots.get(instruction)) is not None:
            return slot
        slot = self._simplified(op, args)
        if slot is None:
            if len(self.instructions) >= MOST_OPERATIONS:
                raise refuse(f"the model needs more than {MOST_OPERATIONS:,} operations, the limit")
            with _APPENDING:
                slot = len(self.instructions)
                self.instructions.append(instruction)
                self.owners.append(self.owner)
        self._slots[instruction] = slot
        return slot

    def fold(self, op: str, slots: Iterable[int], empty: float = 0.0) -> int:
        """Join any number of slots with a binary operation."""
        slots = list(slots)
        return reduce(lambda a, b: self.emit(op, a, b), slots) if slots else self.constant(empty)

    def _simplified(self, op: str, args: tuple[int, ...]) -> int | None:
        if op not in OPERATIONS:
            return None
        steps = self.instructions
        if steps[args[0]].op != "constant" and steps[args[-1]].op != "constant":
            return None
        values = [self.value(slot) for slot in args]
        if op == "spread":
            return None if values[0] is None else args[0]
        if op == "where" and values[0] is not None:
            return args[1] if values[0] else args[2]
        if op == "lift":
            return args[0] if values[0] is not None else None
        if op == "take":  # a constant column has no value either where no row is found
            return None
        if None not in values:
            with np.errstate(all="ignore"):
                folded = float(OPERATIONS[op](*map(np.asarray, values)))
            # A failure stays on the tape, so that its cause can be traced.
            return self.constant(folded) if math.isfinite(folded) else None
        if values[-1] is None:
            return None
        if values[-1] == _NEUTRAL.get(op):
            return args[0]
        if values[-1] == _DECISIVE.get(op):
            return args[1]
        if op == "pow" and values[-1] in (0.5, 1, 2):
            return args[0] if values[-1] == 1 else self.emit(_POWERS[values[-1]], args[0])
        return None

    def needed(self, outputs: Iterable[int], stop: Mapping[int, str] | None = None) -> list[int]:
        """The slots that the outputs depend on, in order, not looking behind those in `stop`."""
        seen, stack = set(), list(outputs)
        while stack:
            slot = stack.pop()
            if slot not in seen:
                seen.add(slot)
                if not stop or slot not in stop:
                    stack.extend(self.instructions[slot].args)
        return sorted(seen)

    def downstream(self, sources: Iterable[int], outputs: Iterable[int]) -> set[int]:
        """Of the slots that the outputs need, those that depend on any of `sources`."""
        moved = set(sources)
        for slot in self.needed(outputs):
            if not moved.isdisjoint(self.instructions[slot].args):
                moved.add(slot)
        return moved

    def depends(self, slot: int, source: int) -> bool:
        return source in self.needed([slot])

    def evaluator(self, outputs: Sequence[int], cut: Mapping[int, str] | None = None) -> Evaluator:
        """An evaluator of the outputs. The slots in `cut` become inputs under the given keys."""
        slots = self.needed(outputs, cut)
        position = {slot: index for index, slot in enumerate(slots)}.__getitem__
        instructions = []
        for slot in slots:
            op, args, data = self.instructions[slot]
            if cut and slot in cut:
                op, args, data = "input", (), cut[slot]
            instructions.append(Instruction(op, tuple(map(position, args)), data))
        owners = tuple([self.owners[slot] for slot in slots])
        return Evaluator(tuple(instructions), tuple(map(position, outputs)), owners)

    def split(
        self, outputs: Sequence[int], free: Mapping[int, str]
    ) -> tuple[Evaluator, dict[str, int]]:
        """Cut off all that does not depend on the `free` slots, so it can be computed once.

        Returns the evaluator of the rest, and the slots that it takes beside the free ones.
        """
        moved = self.downstream(free, outputs)
        edge = {arg for slot in moved - set(free) for arg in self.instructions[slot].args}
        fixed = {
            f"#{slot}": slot
            for slot in sorted((edge | set(outputs)) - moved)
            if self.instructions[slot].op not in ("constant", "undefined")
        }
        return self.evaluator(outputs, {**free, **{s: key for key, s in fixed.items()}}), fixed

    def inline(self, evaluator: Evaluator, inputs: Mapping[str, int]) -> list[int]:
        """Copy an evaluator's operations onto this tape. Returns the slots of its outputs."""
        slots: list[int] = []
        for (op, args, data), self.owner in zip(
            evaluator.instructions, evaluator.owners, strict=True
        ):
            if op == "input":
                slots.append(inputs[data])
            else:
                slots.append(self.emit(op, *[slots[arg] for arg in args], data=data))
        return [slots[output] for output in evaluator.outputs]


def with_constants(evaluator: Evaluator, values: Mapping[str, float]) -> Evaluator:
    """An evaluator with some inputs fixed. That drops the branches that they rule out."""
    tape = Tape()
    inputs = {key: tape.input(key) for key in evaluator.inputs}
    inputs |= {key: tape.constant(value) for key, value in values.items()}
    return tape.evaluator(tape.inline(evaluator, inputs))


_POWERS = {0.5: "sqrt", 2: "square"}
