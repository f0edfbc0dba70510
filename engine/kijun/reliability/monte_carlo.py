"""Crude Monte Carlo, with Clopper–Pearson bounds."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import betaincinv, ndtri

from kijun import jit
from kijun.arrays import Floats, Ints, Mask
from kijun.reliability.problem import Problem
from kijun.reliability.results import Estimate
from kijun.reliability.sampling import (
    Purpose,
    Sampling,
    joined_normals,
    standard_normals,
    total,
    total_until,
)
from kijun.reliability.status import Status

SAMPLES = 1_000_000
ROUGH = 0.3
"""A method with a fixed number of draws flags a result whose cov is larger than this."""
_LABEL = "Monte Carlo"
_BLOCKS_AT_A_TIME = 8
"""Of designs that share their draws. Long operations keep threads from queueing for Python."""
_MOST_ROWS_JOINED = 64
"""Variables × blocks. It bounds the memory of joined blocks."""


def monte_carlo(problem: Problem, sampling: Sampling) -> Estimate:
    """Count the failures among a fixed number of draws, which all designs share."""
    samples = sampling.samples or SAMPLES
    counts = total(Count(problem), samples, sampling, (Purpose.COUNT, 0), _LABEL)
    estimate = _estimate(counts, np.full(len(problem), float(samples)))
    return estimate.flagged(estimate.cov > ROUGH, Status.IMPRECISE)


def monte_carlo_until(problem: Problem, cov: float, most: int, sampling: Sampling) -> Estimate:
    """Draw until the rarer of failure and survival is known to within `cov`, or `most` times."""

    def enough(counts: Floats, draws: Floats) -> Mask:
        rarer = np.minimum(counts[:, 0], draws - counts[:, 0])
        return np.asarray(rarer * cov**2 >= 1 - rarer / draws)

    return _estimate(*total_until(Count(problem), enough, most, sampling, (Purpose.COUNT,), _LABEL))


@dataclass(frozen=True)
class Count:
    """The tally of failures and of undefined margins: the hot path of sampling."""

    problem: Problem

    def take(self, rows: Ints) -> "Count":
        return Count(self.problem.take(rows))

    def __call__(self, random: np.random.Generator, count: int) -> Floats:
        return self._counts(standard_normals(random, len(self.problem.variables), count))

    def joined(self, draws: Sequence[tuple[np.random.Generator, int]]) -> list[Floats] | None:
        problem, size = self.problem, len(self.problem.variables)
        step = min(_BLOCKS_AT_A_TIME // (2 * len(problem)), _MOST_ROWS_JOINED // size)
        if step < 2 or problem.noisy or not problem.variables.shared:
            return None
        groups = (draws[i : i + step] for i in range(0, len(draws), step))
        if not problem.variables.normal or problem.variables.mixing is not None:
            return [self._counts(joined_normals(group, size)) for group in groups]
        (means,), (stds,) = problem.variables.moments()
        moments = means.astype(np.float64), stds.astype(np.float64)
        return [self._counts(joined_normals(g, size, moments), scaled=True) for g in groups]

    def _counts(self, u: Floats, scaled: bool = False) -> Floats:
        """`scaled` points are the variables' values already."""
        problem, count = self.problem, u.shape[2]
        x = list(u.swapaxes(0, 1)) if scaled else None
        if not scaled and problem.variables.shared:
            x = problem.variables.shared_values(u)
        counts = np.zeros((len(problem), 2))
        chunks = list(problem.chunks(count, 2 if x is None or problem.noisy else _BLOCKS_AT_A_TIME))
        with jit.repeating(len(chunks) * min(1, problem.block / count)):
            for rows, part in chunks:
                margins = part.at(u) if x is None else part.at_values(x)
                counts[rows, 0] = [count - np.count_nonzero(safe) for safe in margins >= 0]
                if np.isnan(margins.min()):
                    counts[rows, 1] = np.isnan(margins).sum(axis=1)
        return counts


def _estimate(counts: Floats, draws: Floats) -> Estimate:
    failed, undefined = counts.T
    safe, pf = draws - failed, failed / draws
    with np.errstate(all="ignore"):
        cov = np.where((failed > 0) & (safe > 0), np.sqrt((1 - pf) / failed), np.nan)
    lower = np.where(failed > 0, betaincinv(np.maximum(failed, 1), safe + 1, 0.025), 0.0)
    upper = np.where(safe > 0, betaincinv(failed + 1, np.maximum(safe, 1), 0.975), 1.0)
    status = np.select([failed == 0, safe == 0], [Status.NO_FAILURE, Status.NO_SURVIVAL], Status.OK)
    method = np.full(len(pf), "mc", dtype="U16")
    return Estimate(method, -ndtri(pf), pf, cov, lower, upper, undefined / draws, draws, status)
