"""The iteration of FORM.

It is that of Hasofer, Lind, Rackwitz and Fiessler, with a line search on the merit ½|u|² + c·|g|.
The part of each step that runs along the limit state is scaled by a secant estimate of the
curvature, which stops the plain iteration's zigzag. All designs move as one batch, and each leaves
it when it has converged.

Here the designs lie along the last axis, (k, D), so that numpy's inner loops are long.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from kijun.arrays import Floats, Ints, Mask
from kijun.reliability.problem import Problem
from kijun.reliability.status import Status

_HALVINGS = 16
_TIGHT = (1e-8, 1e-6)
"""How far the point may lie off the limit state, and off its normal, as shares of max(1, β)."""
_NOISY = (1e-4, 5e-3)
"""The same for a margin that carries noise. β is then still right to about 1e-4 of itself."""
_LOOSE = (1e-3, 2e-2)
"""The same for a point that no step improves."""


class Ends(NamedTuple):
    """Where the iteration ended for each design, converged or not."""

    u: Floats
    sensitivities: Floats
    status: Ints
    first_margin: Floats
    """At the start."""


class _Point(NamedTuple):
    """A point of each design that is still in the batch."""

    u: Floats
    margin: Floats
    sensitivities: Floats


class _Plane(NamedTuple):
    """A point against the plane on which its margin, taken as linear, is zero."""

    normal: Floats
    steepness: Floats
    off: Floats
    """The distance from the plane."""
    along: Floats
    """The point's component along the normal."""
    aside: Floats
    """The rest of the point."""
    aside_squared: Floats
    length: Floats

    def within(self, limits: tuple[float, float]) -> Mask:
        size = np.maximum(1, self.length)
        close = np.abs(self.off) <= limits[0] * size
        return np.asarray(close & (self.aside_squared <= np.square(limits[1] * size)))


@dataclass(frozen=True)
class _Space:
    """Standard space for some of the designs, with each axis stretched by `scale`, (k, 1)."""

    problem: Problem
    scale: Floats | None
    rows: Ints = field(kw_only=True)
    """The positions of these designs in the whole problem."""

    def take(self, rows: Ints) -> "_Space":
        if len(rows) == len(self.rows):
            return self
        return _Space(self.problem.take(rows), self.scale, rows=self.rows[rows])

    def stretched(self, vectors: Floats) -> Floats:
        return vectors if self.scale is None else vectors * self.scale

    def margin(self, u: Floats) -> Floats:
        return self.problem.at(np.ascontiguousarray(self.stretched(u).T)[..., None])[:, 0].copy()

    def probe(self, u: Floats) -> tuple[Floats, Floats | None]:
        """The margin, and the sensitivities if they come with it at little cost."""
        return self.problem.tangent(self.stretched(u)) or (self.margin(u), None)

    def completed(self, u: Floats, margin: Floats, sensitivities: Floats | None) -> _Point:
        if sensitivities is None:
            sensitivities = self.problem.sensitivities_of(self.stretched(u))
        return _Point(u, margin, sensitivities)

    def plane(self, point: _Point) -> _Plane:
        gradient = self.stretched(self.problem.variables.unmixed(point.sensitivities))
        steepness = np.sqrt(dot(gradient, gradient))
        normal = gradient / steepness
        along = dot(point.u, normal)
        aside = point.u - along * normal
        squared = dot(aside, aside)
        length = np.sqrt(along * along + squared)
        return _Plane(normal, steepness, point.margin / steepness, along, aside, squared, length)


def descend(problem: Problem, start: Floats, scale: Floats | None, iterations: int) -> Ends:
    """Minimise |u ÷ scale| on the limit state, from `start`."""
    space = _Space(problem, scale, rows=np.arange(len(problem)))
    u, tight = start if scale is None else start / scale, _NOISY if problem.noisy else _TIGHT
    margin, sensitivities = space.probe(u)
    status = np.full(len(problem), Status.UNDEFINED_AT_START)
    ends = Ends(start.copy(), np.full(u.shape, np.nan), status, margin)

    def leave(rows: Ints, statuses: Ints) -> None:
        places = space.rows[rows]
        ends.status[places] = statuses[rows]
        ends.u[:, places] = space.stretched(point.u.take(rows, 1))
        ends.sensitivities[:, places] = point.sensitivities.take(rows, 1)

    if not len(rows := np.flatnonzero(np.isfinite(margin))):
        return ends
    space = space.take(rows)
    known = None if sensitivities is None else _of(rows, sensitivities)[0]
    u, margin = _of(rows, u, margin)
    point, plane = _off_the_flat(space, space.completed(u, margin, known))
    before: list[Floats] = []  # the last point and its `aside`, once there is one
    for iteration in range(iterations + 1):
        flat = ~(np.isfinite(plane.off) & np.isfinite(plane.steepness))
        done = plane.within(tight)
        stops = flat | done | (iteration == iterations)
        if len(rows := np.flatnonzero(stops)):
            statuses = np.where(done, Status.OK, Status.ITERATION_LIMIT)
            statuses[flat] = Status.STALLED if iteration else Status.NO_SLOPE
            leave(rows, statuses)
            if not len(rows := np.flatnonzero(~stops)):
                break
            space, before = space.take(rows), _of(rows, *before)
            point, plane = _Point(*_of(rows, *point)), _Plane(*_of(rows, *plane))
        pace = _pace(point.u - before[0], plane.aside - before[1], plane.normal) if before else 1.0
        after, stuck = _line_search(space, point, plane, pace)
        before = [point.u, plane.aside]
        if len(stuck):
            leave(stuck, np.where(plane.within(_LOOSE), Status.OK, Status.STALLED))
            if not len(rows := np.delete(np.arange(len(space.rows)), stuck)):
                break
            space, before = space.take(rows), _of(rows, *before)
            after = _Point(*_of(rows, *after))
        point, plane = after, space.plane(after)
    return ends


def dot(a: Floats, b: Floats) -> Floats:
    """Each design's sum, in one order however many designs there are."""
    terms = a * b
    # numpy sums a lone column pairwise.
    total: Floats = np.add.reduce(terms) if terms.shape[1] > 1 else np.add.accumulate(terms)[-1]
    return total


def _of(rows: Ints, *arrays: Floats) -> list[Floats]:
    return [a if len(rows) == a.shape[-1] else a.take(rows, -1) for a in arrays]


def _off_the_flat(space: _Space, point: _Point) -> tuple[_Point, _Plane]:
    """Move starts that have no slope, such as a saddle, in a direction without symmetry."""
    plane = space.plane(point)
    flat = ~(np.isfinite(plane.steepness) & (plane.steepness > 1e-7 * np.abs(point.margin)))
    if not flat.any():
        return point, plane
    nudge = 0.2 + (np.arange(1, len(point.u) + 1) * 0.618034) % 1
    u = point.u + flat * nudge[:, None] / np.linalg.norm(nudge)
    point = space.completed(u, *space.probe(u))
    return point, space.plane(point)


def _pace(moved: Floats, change: Floats, normal: Floats) -> Floats:
    """1 ÷ (1 + β·curvature) along the last step, once steps run along the limit state."""
    across = dot(moved, normal)
    along = moved - across * normal
    length = dot(along, along)
    pace = length / dot(along, change)
    return np.where(
        (pace > 0) & (length > across * across), np.minimum(np.maximum(pace, 1e-3), 10), 1.0
    )


def _line_search(
    space: _Space, point: _Point, plane: _Plane, pace: Floats | float
) -> tuple[_Point, Ints]:
    """Halve each step until the merit falls. Returns the new points, and which did not move."""
    (u, margin, _), (normal, steepness, off, along, aside, squared, size) = point, plane
    step = -off * normal - pace * aside
    # The normal and `aside` are at right angles, so lengths need no pass over the variables.
    reach = np.sqrt(np.square(along - off) + np.square(1 - pace) * squared)
    price = 2 * np.maximum(size, reach) / steepness
    penalty = price * np.abs(margin)
    merit = 0.5 * size * size + penalty
    descent = 0.1 * (-off * along - pace * squared - penalty)
    length = np.minimum(1, (10 + size) / np.sqrt(off * off + pace * pace * squared))

    def falls(trial: Floats, value: Floats, rows: Ints | slice) -> Mask:
        reached = 0.5 * dot(trial, trial) + price[rows] * np.abs(value)
        return np.asarray(reached < merit[rows] + length[rows] * descent[rows])

    ends = u + length * step
    margins, sensitivities = space.probe(ends)
    rows = retried = np.flatnonzero(~falls(ends, margins, slice(None)))
    if not len(rows):
        return space.completed(ends, margins, sensitivities), rows
    trial, value = ends.take(rows, 1), margins[rows]
    for attempt in range(1, _HALVINGS if space.problem.noisy else 2 * _HALVINGS):
        if attempt % 2:
            # A good step along a curved limit state leaves it, so try it again led back onto it.
            missed = value - (1 - length[rows]) * margin[rows]
            trial = trial - np.nan_to_num(missed / steepness[rows]) * normal.take(rows, 1)
        else:
            length[rows] *= 0.5
            trial = u.take(rows, 1) + length[rows] * step.take(rows, 1)
        value = space.take(rows).margin(trial)
        better = falls(trial, value, rows)
        ends[:, rows[better]], margins[rows[better]] = trial[:, better], value[better]
        rows, trial, value = rows[~better], trial.compress(~better, 1), value[~better]
        if not len(rows):
            break
    if sensitivities is None:
        sensitivities, retried = np.full(u.shape, np.nan), np.arange(len(margin))
    if len(moved := np.setdiff1d(retried, rows, assume_unique=True)):
        found = space.take(moved).completed(ends.take(moved, 1), margins[moved], None)
        sensitivities[:, moved] = found.sensitivities
    return _Point(ends, margins, sensitivities), rows
