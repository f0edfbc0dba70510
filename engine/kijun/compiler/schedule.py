"""Runs a tape whose operations all work value by value, with the least time in Python.

The shape of every result follows from those of the inputs. So each result gets its place in a work
array beforehand, and a run is one call after another. Threads then seldom queue for the
interpreter.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import itemgetter
from typing import Any, Self

import numpy as np

from kijun.arrays import Floats
from kijun.compiler.operations import INTO, OPERATIONS
from kijun.compiler.scratch import SCRATCH, Shape

Pattern = tuple[int, ...]
"""A shape in which the lengths other than 1 are numbered from 2, so that it serves every size."""

_broadcast = lru_cache(maxsize=256)(np.broadcast_shapes)


@lru_cache(maxsize=256)
def patterns_of(*shapes: Shape) -> tuple[tuple[Pattern, ...], tuple[int, ...]]:
    """The pattern of each shape, and the length that each number stands for."""
    numbers = {1: 1}
    patterns = tuple(tuple(numbers.setdefault(n, len(numbers) + 1) for n in s) for s in shapes)
    return patterns, (0, *numbers)


@dataclass(frozen=True)
class Schedule:
    """A run reads a list of arrays: the tape's leaves, then its results, then the work arrays."""

    steps: Sequence[tuple[Callable[..., Any], Callable[[list[Any]], Sequence[Floats]]]]
    results: Sequence[Pattern]
    work: Sequence[tuple[Pattern, int]]
    outputs: Sequence[int]

    @classmethod
    def of(
        cls,
        operations: Mapping[int, tuple[str, Sequence[int]]],
        leaves: Mapping[int, Pattern],
        outputs: Sequence[int],
    ) -> Self:
        """`operations` and `leaves` are by slot, and the leaves in the order that a run takes."""
        patterns = dict(leaves)
        for slot, (_, args) in operations.items():
            patterns[slot] = _broadcast(*(patterns[arg] for arg in args))
        results = [slot for slot in dict.fromkeys(outputs) if slot in operations]
        held, work = _registers(operations, patterns, set(results))
        place = {slot: index for index, slot in enumerate([*leaves, *results])}
        first, end = {}, len(place)
        for pattern, count in work.items():
            first[pattern], end = end, end + count
        place |= {slot: first[patterns[slot]] + number for slot, number in held.items()}
        steps = [
            (_writing(op), itemgetter(*(place[s] for s in (*args, slot))))
            for slot, (op, args) in operations.items()
        ]
        shapes = [patterns[slot] for slot in results]
        return cls(steps, shapes, list(work.items()), [place[slot] for slot in outputs])

    def run(self, leaves: list[Floats], lengths: Sequence[int], lend: bool) -> list[Floats]:
        """With `lend`, the outputs last only until this thread runs another schedule."""

        def shape(pattern: Pattern) -> Shape:
            return tuple([lengths[number] for number in pattern])

        wanted = [(shape(pattern), count) for pattern, count in self.work]
        if lend:
            arrays = leaves + SCRATCH.carve([(shape(each), 1) for each in self.results] + wanted)
        else:
            arrays = leaves + [np.empty(shape(each)) for each in self.results]
            arrays += SCRATCH.carve(wanted)
        with np.errstate(all="ignore"):
            for function, operands in self.steps:
                function(*operands(arrays))
        return [np.asarray(arrays[place], dtype=np.float64) for place in self.outputs]


def _registers(
    operations: Mapping[int, tuple[str, Sequence[int]]],
    patterns: Mapping[int, Pattern],
    results: set[int],
) -> tuple[dict[int, int], Counter[Pattern]]:
    """Which work array of its pattern holds each slot, and how many there are of each pattern."""
    last = {arg: slot for slot, (_, args) in operations.items() for arg in args}
    held, counts, free = dict[int, int](), Counter[Pattern](), defaultdict[Pattern, list[int]](list)

    def release(slot: int) -> None:
        for arg in dict.fromkeys(operations[slot][1]):
            if last[arg] == slot and arg in held:
                free[patterns[arg]].append(held[arg])

    for slot, (op, _) in operations.items():
        pattern, in_place = patterns[slot], isinstance(INTO.get(op), np.ufunc)
        if in_place:
            release(slot)
        if slot not in results:
            if not free[pattern]:
                free[pattern].append(counts[pattern])
                counts[pattern] += 1
            held[slot] = free[pattern].pop()
        if not in_place:
            release(slot)
    return held, counts


def _writing(op: str) -> Callable[..., object]:
    """The operation as a function that writes into its last argument."""
    if op in ("min", "max"):  # numpy takes their `out` by name only
        return lambda a, b, out: INTO[op](a, b, out=out)
    return INTO.get(op) or (lambda *arrays: np.copyto(arrays[-1], OPERATIONS[op](*arrays[:-1])))
