"""FORM: the point of the limit state nearest to the origin of standard space."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from kijun.arrays import Floats, Ints
from kijun.reliability.descent import Ends, descend, dot
from kijun.reliability.problem import Problem
from kijun.reliability.results import DesignPoints
from kijun.reliability.status import Status

MOST_ITERATIONS = 100


def form(
    problem: Problem,
    *,
    start: Floats | None = None,
    weights: ArrayLike | None = None,
    iterations: int = MOST_ITERATIONS,
) -> DesignPoints:
    """The design point of each design, sought from the origin or from `start`, (D, k).

    With `weights`, one for each variable, the point minimises Σ wⱼ·uⱼ² in place of |u|²: a
    normal variable's density counts wⱼ times in the likelihood. β is then no reliability index.
    """
    u, sensitivities, status, first = _ends(problem, start, weights, iterations)
    origin = first if start is None else problem.at_origin()
    return _described(problem, u, sensitivities, status, origin)


def iterate(
    problem: Problem,
    start: Floats | None = None,
    weights: ArrayLike | None = None,
    iterations: int = MOST_ITERATIONS,
) -> tuple[Floats, Ints]:
    """Where the iteration ended for each design, converged or not, and its status."""
    ends = _ends(problem, start, weights, iterations)
    return _turned(ends.u), ends.status


def located(problem: Problem, u: Floats, status: Ints) -> DesignPoints:
    """Describe points, (D, k), of the limit state."""
    u = _turned(u)
    return _described(problem, u, problem.sensitivities_of(u), status, problem.at_origin())


def unit(vectors: Floats) -> Floats:
    """Each row scaled to length 1; NaN for a row of zeros."""
    with np.errstate(all="ignore"):
        return np.asarray(vectors / np.linalg.norm(vectors, axis=1, keepdims=True) + 0.0)


def _ends(
    problem: Problem, start: Floats | None, weights: ArrayLike | None, iterations: int
) -> Ends:
    first = np.zeros((len(problem.variables), len(problem))) if start is None else _turned(start)
    scale = None if weights is None else 1 / np.sqrt(np.asarray(weights, dtype=float))[:, None]
    with np.errstate(all="ignore"):
        return descend(problem, first, scale, iterations)


def _described(
    problem: Problem, u: Floats, sensitivities: Floats, status: Ints, origin: Floats
) -> DesignPoints:
    """`u` and `sensitivities` are (k, D), and `origin` is the margin there."""
    variables = problem.variables
    with np.errstate(all="ignore"):
        alpha, direction = (
            each / np.sqrt(dot(each, each)) + 0.0
            for each in (sensitivities, variables.unmixed(sensitivities))
        )
        beta = np.copysign(np.sqrt(dot(u, u)), -dot(u, direction)) + 0.0
        crossed = (status == Status.OK) & (np.sign(origin) * beta < -1e-6)
    status = np.where(crossed, Status.FAR_SIDE, status)
    u, x, alpha, direction = map(_turned, (u, variables.tangent(u)[0], alpha, direction))
    points = DesignPoints(beta, u, x, alpha, direction, status)
    if points.found.all():
        return points
    blank = replace(DesignPoints.missing(len(u), len(variables), Status.OK), status=status)
    return blank.where(points.found, points)


def _turned(points: Floats) -> Floats:
    """(D, k) as (k, D), or back, in an array of its own."""
    return np.array(points.T, dtype=np.float64, order="C")
