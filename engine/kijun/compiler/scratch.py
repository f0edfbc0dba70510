"""Work arrays that each thread uses again and again.

A fresh array of this size comes from the operating system page by page, which costs more than
the arithmetic that fills it.
"""

import math
import threading
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from kijun.arrays import Floats

Shape = tuple[int, ...]

_SIZES = range(2048, 2**17 + 1)
"""Smaller arrays are cheap to make, and larger ones are too much to keep."""
_MOST_SHAPES = 6
_MOST_OF_A_SHAPE = 64
_LARGEST_ARENA = _MOST_OF_A_SHAPE * 2**17
_LINE = 8
"""Floats in a cache line. Vector instructions are faster on arrays that start at one."""


@lru_cache(maxsize=1024)
def kept_shape(*shapes: Shape) -> Shape | None:
    """The shape that these broadcast to, if arrays of that size are kept."""
    shape = np.broadcast_shapes(*shapes)
    return shape if math.prod(shape) in _SIZES else None


@lru_cache(maxsize=1024)
def is_small(*shapes: Shape) -> bool:
    """Whether inputs of these shapes, designs first, are too small to be worth the bookkeeping."""
    designs = max((shape[0] for shape in shapes if shape), default=1)
    return designs * max((math.prod(shape[1:]) for shape in shapes), default=1) < _SIZES.start


class Scratch(threading.local):
    def __init__(self) -> None:
        self._free: dict[Shape, list[Floats]] = {}
        self._arena = np.empty(0)
        self._carved: tuple[Sequence[tuple[Shape, int]], list[Floats]] = (), []

    def take(self, shape: Shape) -> Floats:
        """An array that is the caller's until it is given back."""
        if free := self._free.get(shape):
            return free.pop()
        return _aligned(math.prod(shape)).reshape(shape)

    def give(self, array: Floats) -> None:
        """Hand back an array from `take`, to which nothing refers any more."""
        free = self._free.get(array.shape)
        if free is None:
            if len(self._free) == _MOST_SHAPES:
                del self._free[next(iter(self._free))]
            free = self._free[array.shape] = []
        if len(free) < _MOST_OF_A_SHAPE:
            free.append(array)

    def carve(self, wanted: Sequence[tuple[Shape, int]]) -> list[Floats]:
        """So many arrays of each shape. They are the caller's until this thread carves again."""
        if wanted == self._carved[0]:
            return self._carved[1]
        strides = [-(-math.prod(shape) // _LINE) * _LINE for shape, _ in wanted]
        size = sum(stride * count for stride, (_, count) in zip(strides, wanted, strict=True))
        arena = self._arena if size <= len(self._arena) else _aligned(size)
        arrays, start = list[Floats](), 0
        for stride, (shape, count) in zip(strides, wanted, strict=True):
            rows = arena[start : start + stride * count].reshape(count, stride)
            block = rows[:, : math.prod(shape)].reshape(count, *shape)
            arrays += list(block) if shape else [block[row, ...] for row in range(count)]
            start += stride * count
        if size <= _LARGEST_ARENA:
            self._arena, self._carved = arena, (wanted, arrays)
        return arrays


def _aligned(size: int) -> Floats:
    room = np.empty(size + _LINE)
    start = -room.ctypes.data // room.itemsize % _LINE
    return room[start : start + size]


SCRATCH = Scratch()
