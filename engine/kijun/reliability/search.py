"""The search for every design point that matters, where FORM finds at most one.

Draws with an inflated spread find failures in any direction. The nearest one that no known
point accounts for is led back to the limit state along its ray, and FORM starts again there.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.special import log_ndtr

from kijun.arrays import Floats, Ints, Mask
from kijun.reliability.form import iterate, unit
from kijun.reliability.problem import Problem, fails
from kijun.reliability.sampling import Purpose, Sampling, generator
from kijun.reliability.status import Status

DRAWS = 4096
MOST_POINTS = 24
_FRUITLESS_STARTS = 4
_UNKNOWN_DISTANCE = 6.0
_LEAST_SHARE = 1e-4
"""A point matters if its first-order probability is this share of the nearest one's."""


@dataclass(frozen=True)
class Candidates:
    """Points of the limit state, nearest first."""

    u: Floats
    """(D, m, k), padded with NaN."""
    converged: Mask
    """(D, m). False for padding, and for a point at which FORM failed, such as a corner."""

    @property
    def present(self) -> Mask:
        return ~np.isnan(self.u[..., 0])

    def take(self, rows: Ints | Mask) -> "Candidates":
        return Candidates(self.u[rows], self.converged[rows])


def search(
    problem: Problem, known: Sequence[Floats], sampling: Sampling, draws: int = DRAWS
) -> Candidates:
    """Add to the `known` design points, each (D, k) with NaN where there is none."""
    width = max(1, 32 * problem.block // draws)
    groups = [np.arange(i, min(i + width, len(problem))) for i in range(0, len(problem), width)]
    tasks = (
        partial(_search, problem.take(rows), [u[rows] for u in known], sampling.seed, draws)
        for rows in groups
    )
    parts = list(sampling.run("Design points", tasks, len(groups)))
    used = max(1, *(int(part.present.sum(axis=1).max()) for part in parts))
    return Candidates(
        np.concatenate([part.u[:, :used] for part in parts]),
        np.concatenate([part.converged[:, :used] for part in parts]),
    )


def _search(problem: Problem, known: Sequence[Floats], seed: int, draws: int) -> Candidates:
    count, size = len(problem), len(problem.variables)
    points = np.full((count, len(known) + MOST_POINTS, size), np.nan)
    converged = np.zeros(points.shape[:2], dtype=bool)
    known = [np.where(_enters_failure(problem, u)[:, None], u, np.nan) for u in known]
    for slot, u in enumerate(known):
        new = _is_new(points, u)
        points[new, slot], converged[new, slot] = u[new], True
    nearest = _distances(points).min(axis=1)
    reach = np.maximum(np.where(np.isfinite(nearest), nearest, _UNKNOWN_DISTANCE), 3.0)
    # A plane as far off as the nearest point lies 1 to 3 of these spreads away.
    z = generator(seed, Purpose.SEARCH).standard_normal((size, draws)) * np.linspace(
        1 / 3, 1, draws
    )
    lengths = np.linalg.norm(z, axis=0)
    unexplained = np.empty((count, draws), dtype=bool)
    for rows, part in problem.chunks(draws):
        unexplained[rows] = fails(part.at(reach[rows, None, None] * z))
    for u in known:
        unexplained &= ~_beyond(u, z, reach)
    # Rays lead to the limit state only from an origin that is safe.
    unexplained &= ~fails(problem.at_origin())[:, None]
    fruitless = np.zeros(count, dtype=int)
    for slot in range(len(known), points.shape[1]):
        rows = np.flatnonzero(unexplained.any(axis=1) & (fruitless < _FRUITLESS_STARTS))
        if not len(rows):
            break
        chosen = z.T[np.argmin(np.where(unexplained[rows], lengths, np.inf), axis=1)]
        u, settled = _descend(problem.take(rows), reach[rows, None] * chosen)
        new = _is_new(points[rows], u)
        points[rows[new], slot], converged[rows[new], slot] = u[new], settled[new]
        fruitless[rows] += ~(new & _matters(points[rows])[:, slot])
        alike = np.einsum("dk,kn->dn", unit(chosen), z) > 0.95 * lengths
        unexplained[rows] &= ~alike & ~_beyond(u, z, reach[rows])
    points[~_matters(points)] = np.nan
    order = np.argsort(_distances(points), axis=1, kind="stable")
    converged &= ~np.isnan(points[..., 0])
    return Candidates(
        np.take_along_axis(points, order[..., None], 1), np.take_along_axis(converged, order, 1)
    )


def _enters_failure(problem: Problem, u: Floats) -> Mask:
    """A point of one check may lie deep in another's failures, or be where failure ends."""
    before, after = fails(problem.at(np.nan_to_num(u)[..., None] * [0.997, 1.003])).T
    return np.asarray(~before & after)


def _distances(points: Floats) -> Floats:
    distances = np.linalg.norm(points, axis=2)
    return np.where(np.isnan(distances), np.inf, distances)


def _matters(points: Floats) -> Mask:
    tails = log_ndtr(-_distances(points))
    return np.asarray(tails > tails.max(axis=1, keepdims=True) + np.log(_LEAST_SHARE))


def _is_new(points: Floats, u: Floats) -> Mask:
    return np.asarray(~np.isnan(u[:, 0]) & (_distances(points - u[:, None]).min(axis=1) > 0.3))


def _beyond(u: Floats, z: Floats, reach: Floats) -> Mask:
    """Which draws lie behind, or nearly behind, the plane that touches the limit state at u."""
    along = reach[:, None] * np.einsum("dk,kn->dn", u, z)
    return np.asarray(along >= 0.9 * (u * u).sum(axis=1, keepdims=True))


def _descend(problem: Problem, failing: Floats) -> tuple[Floats, Mask]:
    """From failing points to design points; where FORM fails, to the nearest failure it met."""
    start = _onto_limit_state(problem, failing)
    ends, status = iterate(problem, start, iterations=40)
    settled = (status == Status.OK) & (_length(ends) <= _length(start) + 0.01)
    rows = np.flatnonzero(~settled)
    if len(rows):
        last = _onto_limit_state(problem.take(rows), 1.5 * ends[rows])
        ends[rows] = np.where((_length(last) < _length(start[rows]))[:, None], last, start[rows])
    return ends, settled


def _length(u: Floats) -> Floats:
    return np.asarray(np.linalg.norm(u, axis=1))


def _onto_limit_state(problem: Problem, u: Floats) -> Floats:
    """The first failure on the ray from the origin to u, to 1 part in 512. NaN if none is met."""
    low, width = np.zeros(len(u)), 1.0
    met = np.ones(len(u), dtype=bool)
    for _ in range(3):
        width /= 8
        steps = low[:, None] + width * np.arange(1, 9)
        failed = fails(problem.at(u[..., None] * steps[:, None]))
        met &= failed.any(axis=1)
        low = low + width * np.argmax(failed, axis=1)
    return np.where(met[:, None], u * (low + width)[:, None], np.nan)
