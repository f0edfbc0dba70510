"""Sampling as block tasks of bounded memory.

A block's random numbers depend only on the seed, the purpose and the block's number, and all
designs share them. Results are summed in the blocks' order. So the numbers do not depend on
the executor or its workers, and a design's result does not depend on the other designs.
"""

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Protocol, Self, TypeVar, runtime_checkable

import numpy as np

from kijun import jit
from kijun.arrays import Floats, Ints, Mask
from kijun.reliability.normals import Moments, fill_columns, fill_normals
from kijun.reliability.problem import Problem
from kijun.tasks import run

T = TypeVar("T")
Progress = Callable[[str, int, int], None]
"""Takes what is being done, how many steps of it are done, and how many there are."""

_BLOCKS_IN_A_TASK = 64
"""Summed over the task's designs. It keeps a task short, for progress and for Ctrl-C."""
_local = threading.local()


class Purpose(IntEnum):
    """Each use of random numbers has streams of its own, so that cross-checks are independent."""

    COUNT = 0
    IMPORTANCE = 1
    SUBSET = 2
    SEARCH = 3
    ADAPT = 4
    LIKELIEST = 5


@dataclass(frozen=True)
class Sampling:
    """How to sample."""

    samples: int | None = None
    """Draws for each design. Each method has its own default."""
    seed: int = 0
    precision: float = 0.02
    """The largest cov of Pf that `auto` accepts."""
    progress: Progress | None = None

    def run(self, label: str, tasks: Iterable[Callable[[], T]], count: int) -> Iterator[T]:
        """The results of `count` tasks, in order."""
        for done, result in enumerate(run(tasks), start=1):
            if self.progress:
                self.progress(label, done, count)
            yield result


def generator(seed: int, *key: int) -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=key)))


def standard_normals(random: np.random.Generator, variables: int, count: int) -> Floats:
    """Points (1, k, n) in this thread's buffer, which the next call overwrites."""
    fill_normals(random, points := _buffer("points", variables * count))
    return points.reshape(1, variables, count)


def joined_normals(
    draws: Sequence[tuple[np.random.Generator, int]], variables: int, moments: Moments | None = None
) -> Floats:
    """The same for several blocks, side by side. With `moments`, the variables' own values."""
    counts = [count for _, count in draws]
    points, start = _buffer("joined", variables * sum(counts)).reshape(1, variables, -1), 0
    for random, count in draws:
        fill_columns(random, points[0], range(start, start + count), moments)
        start += count
    return points


def _buffer(name: str, size: int) -> Floats:
    buffer: Floats | None = getattr(_local, name, None)
    if buffer is None or len(buffer) < size:
        setattr(_local, name, buffer := np.empty(size))
    return buffer[:size]


class Tally(Protocol):
    """Turns a block of random numbers into a few sums for each design."""

    @property
    def problem(self) -> Problem: ...

    def take(self, rows: Ints) -> Self: ...

    def __call__(self, random: np.random.Generator, count: int) -> Floats: ...


@runtime_checkable
class Joining(Protocol):
    """A tally that may take several blocks in one step, which spends less time in Python."""

    def joined(self, draws: Sequence[tuple[np.random.Generator, int]]) -> list[Floats] | None: ...


@dataclass(frozen=True)
class Blocks:
    """A task: the sums over some consecutive blocks of a run of `samples` draws."""

    tally: Tally
    seed: int
    key: tuple[int, ...]
    blocks: range
    samples: int

    def __call__(self) -> Floats:
        size = self.tally.problem.block
        draws = [
            (generator(self.seed, *self.key, b), min(size, self.samples - b * size))
            for b in self.blocks
        ]
        with jit.repeating(self.samples / size):
            joined = isinstance(self.tally, Joining) and self.tally.joined(draws)
            return np.asarray(np.sum(joined or [self.tally(*each) for each in draws], axis=0))


def total(
    tally: Tally, samples: int, sampling: Sampling, key: tuple[int, ...], label: str
) -> Floats:
    """The tally's sums, (D, …), over `samples` draws. There must be at least one design."""
    count, blocks = len(tally.problem), -(-samples // tally.problem.block)
    width = min(count, _BLOCKS_IN_A_TASK)
    length = max(1, min(_BLOCKS_IN_A_TASK // width, blocks // 8))
    groups = [np.arange(i, min(i + width, count)) for i in range(0, count, width)]
    starts = range(0, blocks, length)
    tasks = (
        Blocks(part, sampling.seed, key, range(start, min(start + length, blocks)), samples)
        for part in map(tally.take, groups)
        for start in starts
    )
    sums: dict[int, Floats] = {}
    for index, result in enumerate(sampling.run(label, tasks, len(groups) * len(starts))):
        group = index // len(starts)
        sums[group] = sums[group] + result if group in sums else result
    return np.concatenate(list(sums.values()))


def total_until(
    tally: Tally,
    enough: Callable[[Floats, Floats], Mask],
    most: int,
    sampling: Sampling,
    key: tuple[int, ...],
    label: str,
) -> tuple[Floats, Floats]:
    """Sample in growing stages, each design until `enough(sums, draws)` or `most` draws.

    Returns the sums and each design's number of draws.
    """
    block = tally.problem.block
    drawn = min(most, max(block, 256))
    sums = total(tally, drawn, sampling, (*key, 0), label)
    draws, stage = np.full(len(sums), float(drawn)), 0
    rows = np.flatnonzero(~enough(sums, draws))
    while len(rows) and drawn < most:
        more, stage = min(most - drawn, block * max(1, drawn // (2 * block))), stage + 1
        sums[rows] += total(tally.take(rows), more, sampling, (*key, stage), label)
        drawn += more
        draws[rows] = drawn
        rows = rows[~enough(sums[rows], draws[rows])]
    return sums, draws
