"""Each method by its name, for one limit state or for a series system."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from kijun.arrays import Floats
from kijun.reliability import fosm
from kijun.reliability.auto import auto
from kijun.reliability.form import form, located, unit
from kijun.reliability.importance import Mixture, importance
from kijun.reliability.monte_carlo import ROUGH, monte_carlo
from kijun.reliability.problem import Problem
from kijun.reliability.results import DesignPoints, Estimate
from kijun.reliability.sampling import Sampling
from kijun.reliability.search import DRAWS, search
from kijun.reliability.series import series, union_beta
from kijun.reliability.sorm import sorm
from kijun.reliability.status import Status
from kijun.reliability.subset import subset
from kijun.reliability.variables import stacked

Method = Literal["auto", "fosm", "form", "sorm", "mc", "importance", "subset"]


def analyse(
    problem: Problem, method: Method, sampling: Sampling, second_order: bool = False
) -> tuple[Estimate, DesignPoints]:
    """Pf and the design points. `second_order` gives fosm the second-order mean."""
    if method == "fosm":
        moments = fosm.moments(problem, second_order)
        return fosm.index(moments), linearised_point(problem, moments)
    points = form(problem)
    first_order = Estimate.from_beta("form", points.beta, points.status)
    if method in ("form", "sorm"):
        return first_order if method == "form" else sorm(problem, points), points
    return _sample(problem, method, sampling, first_order, [points])


def analyse_series(
    parts: Sequence[Problem], method: Method, sampling: Sampling, second_order: bool = False
) -> tuple[Estimate, DesignPoints]:
    """Pf of failing in any of the parts, and the design points of the likeliest part."""
    approximation: Method = method if method in ("fosm", "sorm") else "form"
    estimates, points = zip(
        *(analyse(part, approximation, sampling, second_order) for part in parts), strict=True
    )
    beta = union_beta(
        np.column_stack([each.beta for each in estimates]),
        np.stack([each.direction for each in points], axis=1),
    )
    status = np.max([each.status for each in estimates], axis=0)
    first_order = Estimate.from_beta(approximation, beta, status)
    if method == approximation:
        return first_order, _likeliest(points)
    return _sample(series(parts), method, sampling, first_order, points)


def linearised_point(problem: Problem, moments: fosm.Moments) -> DesignPoints:
    """The design point of the margin's tangent plane at the means: mean − α·β·σ."""
    index = fosm.index(moments)
    means, stds = problem.variables.moments()
    correlation = problem.variables.correlation
    factor = np.eye(means.shape[1]) if correlation is None else np.linalg.cholesky(correlation)
    direction = unit(moments.alpha @ factor)
    u = -index.beta[:, None] * direction
    alpha = np.where(np.isnan(u), np.nan, moments.alpha)
    x = means + stds * (u @ factor.T)
    return DesignPoints(index.beta, u, x, alpha, direction, index.status)


def _likeliest(points: Sequence[DesignPoints]) -> DesignPoints:
    best = points[0]
    for each in points[1:]:
        best = best.where(each.found & ~(best.beta <= each.beta), each)
    return best


def _sample(
    problem: Problem,
    method: Method,
    sampling: Sampling,
    first_order: Estimate,
    known: Sequence[DesignPoints],
) -> tuple[Estimate, DesignPoints]:
    points, starts = _likeliest(known), [each.u for each in known]
    if method == "mc":
        estimate = monte_carlo(problem, sampling)
    elif method == "subset":
        estimate = subset(problem, sampling)[0]
    else:
        run = auto if method == "auto" else _around_design_points
        estimate, nearest = run(problem, first_order, starts, sampling)
        points = _nearer(problem, points, nearest)
    estimate = estimate.flagged(estimate.cov > ROUGH, Status.IMPRECISE)
    # A point on the wrong side of the origin describes another event than the one estimated.
    with np.errstate(invalid="ignore"):
        astray = points.beta * np.sign(estimate.beta) < -0.5
    none = DesignPoints.missing(len(problem), len(problem.variables), Status.FAR_SIDE)
    return estimate, points.where(astray, none)


def _around_design_points(
    problem: Problem, first_order: Estimate, known: Sequence[Floats], sampling: Sampling
) -> tuple[Estimate, Floats]:
    """Importance sampling. A design whose origin fails, or that has no point, is counted."""
    result, nearest = first_order, np.full_like(known[0], np.nan)
    origin = problem.at_origin()
    if len(rows := np.flatnonzero(origin >= 0)):
        draws = min(DRAWS, max(64, (sampling.samples or 8 * DRAWS) // 8))
        found = search(problem.take(rows), [u[rows] for u in known], sampling, draws)
        nearest[rows], usable = found.u[:, 0], found.present[:, 0]
        if usable.any():
            mixture = Mixture.around(found.u[usable])
            estimate = importance(problem.take(rows[usable]), mixture, sampling)
            result = result.updated(rows[usable], estimate)
    if len(rows := np.flatnonzero(np.isnan(nearest[:, 0]) | (result.status == Status.NO_FAILURE))):
        result = result.updated(rows, monte_carlo(problem.take(rows), sampling))
    return result, nearest


def _nearer(problem: Problem, points: DesignPoints, nearest: Floats) -> DesignPoints:
    """FORM's points, except where the search found a nearer one."""
    distance = np.linalg.norm(nearest, axis=1)
    rows = np.flatnonzero(np.isfinite(distance) & ~(np.abs(points.beta) <= distance + 1e-3))
    if not len(rows):
        return points
    part, u = problem.take(rows), nearest[rows]
    other = located(part, u, np.full(len(rows), Status.OK))
    # At a corner the gradient belongs to one face only, so the point's own direction serves.
    side = np.where(part.at_origin() >= 0, 1.0, -1.0)
    direction = unit(-side[:, None] * u)
    mixing = part.variables.mixing
    slopes = (
        direction if mixing is None else np.linalg.solve(mixing.mT, direction[..., None])[..., 0]
    )
    x = stacked(part.variables.values(u[..., None]))[..., 0]
    ok = np.full(len(rows), Status.OK)
    cornered = DesignPoints(side * distance[rows], u, x, unit(np.asarray(slopes)), direction, ok)
    smooth = (other.direction * direction).sum(axis=1) > 0.999
    return points.updated(rows, cornered.where(smooth, other))
