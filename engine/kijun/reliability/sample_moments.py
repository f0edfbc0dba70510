"""The mean and standard deviation of a quantity, from draws."""

from dataclasses import dataclass

import numpy as np

from kijun.arrays import Floats, Ints
from kijun.reliability.problem import Problem
from kijun.reliability.sampling import Purpose, Sampling, standard_normals, total

SAMPLES = 100_000


def sample_moments(problem: Problem, sampling: Sampling) -> tuple[Floats, Floats, Floats, Floats]:
    """The mean, the standard deviation, the mean's standard error, and the undefined share.

    The first three are of the draws on which the quantity is finite.
    """
    samples = sampling.samples or SAMPLES
    # Sums are taken about the median point, so that a small scatter keeps its digits.
    centre = problem.at_origin()
    centre = np.where(np.isfinite(centre), centre, 0.0)
    tally = _Powers(problem.shifted(-centre))
    count, first, second = total(tally, samples, sampling, (Purpose.COUNT, 0), "Monte Carlo").T
    with np.errstate(all="ignore"):
        mean = first / count
        std = np.sqrt(np.maximum(second - first * mean, 0) / (count - 1))
        return centre + mean, std, std / np.sqrt(count), 1 - count / samples


@dataclass(frozen=True)
class _Powers:
    problem: Problem

    def take(self, rows: Ints) -> "_Powers":
        return _Powers(self.problem.take(rows))

    def __call__(self, random: np.random.Generator, count: int) -> Floats:
        u = standard_normals(random, len(self.problem.variables), count)
        sums = np.empty((len(self.problem), 3))
        for rows, part in self.problem.chunks(count):
            values = part.at(u)
            finite = np.isfinite(values)
            values = np.where(finite, values, 0.0)
            with np.errstate(over="ignore"):
                sums[rows] = np.column_stack([a.sum(axis=1) for a in (finite, values, values**2)])
        return sums
