"""Series systems: a design fails when any of its checks does.

The checks share their variables, so sampling the least margin keeps their real correlation. To
first order, the system is a union of half-spaces, whose probability is integrated by Genz's
separation of variables on a fixed lattice.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import log_ndtr, logsumexp, ndtr, ndtri, ndtri_exp

from kijun.arrays import Floats, Ints
from kijun.reliability.fosm import moments
from kijun.reliability.problem import Problem
from kijun.reliability.results import Estimate
from kijun.reliability.status import Status

_POINTS = 4096
_DESIGNS_AT_A_TIME = 16


def series(parts: Sequence[Problem]) -> Problem:
    """The system of problems that have the same variables and the same designs."""
    scales = []
    for part in parts:
        # Margins in different units become comparable as multiples of their own scatter.
        spread = moments(part)
        sizes = np.array([spread.std, np.abs(spread.mean), np.ones(len(part))])
        usable = np.isfinite(sizes) & (sizes > 1e-9 * np.nan_to_num(sizes[1], posinf=0))
        scales.append(sizes[np.argmax(usable, axis=0), np.arange(len(part))])
    least = _Least(tuple(parts), np.array(scales))
    block = min(part.block for part in parts)
    system = Problem.of(parts[0].variables, least.margin, len(parts[0]), least.gradient, block)
    return replace(system, noisy=any(part.noisy for part in parts))


@dataclass(frozen=True)
class _Least:
    parts: tuple[Problem, ...]
    scales: Floats

    def _each(self, x: Sequence[Floats], rows: Ints) -> Floats:
        margins = np.array([part.take(rows).at_values(x) for part in self.parts])
        return np.asarray(margins / self.scales[:, rows, None])

    def margin(self, x: Sequence[Floats], rows: Ints) -> Floats:
        return np.asarray(self._each(x, rows).min(axis=0))

    def gradient(self, x: Sequence[Floats], rows: Ints) -> list[Floats]:
        gradients = np.array([part.take(rows).gradient_at_values(x) for part in self.parts])
        gradients /= self.scales[:, rows, None, None]
        governing = self._each(x, rows).argmin(axis=0)[None, :, None]
        return list(np.take_along_axis(gradients, governing, axis=0)[0].swapaxes(0, 1))


def no_safer_than(system: Estimate, part: Estimate) -> Estimate:
    """A system's estimate, or that of one of its parts where sampling error left it below that.

    The upper bound stays the system's if that is higher, and so does a doubt about its figure.
    """
    unmet = np.where(system.status == Status.NO_FAILURE, Status.IMPRECISE, system.status)
    raised = replace(
        part,
        upper=np.fmax(part.upper, system.upper),
        undefined=np.fmax(part.undefined, system.undefined),
        status=np.where(part.status == Status.OK, unmet, part.status),
    )
    return system.where(part.beta < system.beta, raised)


def union_beta(betas: Floats, directions: Floats) -> Floats:
    """β of the union of m half-spaces, from their own β, (D, m), and unit normals, (D, m, k)."""
    result = np.full(len(betas), np.nan)
    known = np.flatnonzero(np.isfinite(betas).all(axis=1) & np.isfinite(directions).all((1, 2)))
    for start in range(0, len(known), _DESIGNS_AT_A_TIME):
        rows = known[start : start + _DESIGNS_AT_A_TIME]
        order = np.argsort(betas[rows], axis=1)
        beta = np.take_along_axis(betas[rows], order, axis=1)
        normals = np.take_along_axis(directions[rows], order[..., None], axis=1)
        # The union is the sum over i of: i fails, and none of the likelier ones does.
        terms = [log_ndtr(-beta[:, 0])]
        for i in range(1, beta.shape[1]):
            involved = [i, *range(i)]
            terms.append(_log_only_first(beta[:, involved], normals[:, involved]))
        union = -ndtri_exp(np.minimum(logsumexp(terms, axis=0), -1e-300))
        # Where failure is all but certain, the sum has no digits left for survival.
        result[rows] = np.where(beta[:, 0] < -3, np.minimum(_all_safe(beta, normals), 0), union)
    return result


def _log_only_first(beta: Floats, normals: Floats) -> Floats:
    return _log_orthant(
        np.column_stack([-beta[:, 0], beta[:, 1:]]),
        np.concatenate([-normals[:, :1], normals[:, 1:]], axis=1),
    )


def _all_safe(beta: Floats, normals: Floats) -> Floats:
    return np.asarray(ndtri_exp(_log_orthant(beta, normals)) if (beta < -3).any() else beta[:, 0])


def _log_orthant(limits: Floats, normals: Floats) -> Floats:
    """log P(normalᵢ·u < limitᵢ for every i)."""
    size = limits.shape[1]
    # The small diagonal lets checks that are fully correlated through the factorisation.
    factor = np.linalg.cholesky(normals @ normals.mT + 1e-12 * np.eye(size))
    lattice = _lattice(size)
    first = log_ndtr(limits[:, :1])
    drawn, share = [ndtri_exp(first + np.log(lattice[0]))], np.ones((len(limits), _POINTS))
    for i in range(1, size):
        mean = sum(factor[:, i, j, None] * drawn[j] for j in range(i))
        inside = ndtr((limits[:, i, None] - mean) / factor[:, i, i, None])
        share *= inside
        drawn.append(ndtri(np.maximum(inside * lattice[i], 1e-300)))
    with np.errstate(divide="ignore"):
        return np.asarray(first[:, 0] + np.log(share.mean(axis=1)))


def _lattice(size: int) -> Floats:
    """Evenly spread points of the unit cube: midpoints, then multiples of square roots."""
    primes = [n for n in range(2, 20 * size) if all(n % d for d in range(2, int(n**0.5) + 1))]
    steps = np.array([1 / _POINTS, *np.sqrt(primes[: size - 1])])
    return np.asarray((steps[:, None] * (np.arange(_POINTS) + 0.5)) % 1)
