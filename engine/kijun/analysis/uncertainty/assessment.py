"""The reliability of one check, or of the series system of several, for many designs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from kijun.analysis.run import Flag, Task
from kijun.analysis.uncertainty.attachment import Uncertainty
from kijun.analysis.uncertainty.random_model import RandomModel
from kijun.analysis.uncertainty.settings import FOSM, SAMPLING, Settings
from kijun.analysis.uncertainty.sides import limit_state, negative_resistance, never_finite
from kijun.arrays import Floats, Ints, Mask
from kijun.errors import refuse
from kijun.reliability import fosm
from kijun.reliability.likeliest import likeliest_failure
from kijun.reliability.methods import analyse, analyse_series, linearised_point
from kijun.reliability.results import DesignPoints, Estimate
from kijun.reliability.series import no_safer_than, series
from kijun.reliability.status import Status
from kijun.text import Label

SYSTEM = "system"


@dataclass(frozen=True, eq=False)
class Assessment:
    """`estimate` and `points` have an entry for each of `model.designs`."""

    checks: tuple[str, ...]
    situation: str
    designs: Mask
    model: RandomModel
    estimate: Estimate
    points: DesignPoints
    causes: Mapping[int, Label]
    """Why a margin is undefined, by entry."""
    flags: tuple[Flag, ...]
    is_system: bool
    calls_solver: bool

    @property
    def name(self) -> str:
        return SYSTEM if self.is_system else self.checks[0]

    @cached_property
    def entries(self) -> Ints:
        """The entry of each of the run's designs that it was made for."""
        return np.asarray(np.cumsum(self.designs) - 1)

    @cached_property
    def named_values(self) -> list[Floats]:
        """Each of `model.attached` at the design points."""
        return self.model.named_values(self.points.x)

    @cached_property
    def alpha(self) -> Floats:
        """The sensitivities of the nodes, (D, k). A larger multiplier lowers a negative value."""
        model, alpha = self.model, self.points.alpha.copy()
        for j, each in enumerate(model.marginals):
            if each.attached.random.form == "multiplier":
                cells = self.named_values[model.attached.index(each.attached)].reshape(
                    len(alpha), -1
                )
                value = cells[:, min(each.row or 0, cells.shape[1] - 1)]
                alpha[value * self.points.x[:, j] < 0, j] *= -1
        return alpha

    def spread(self, values: Floats) -> Floats:
        """An array over all the run's designs, with NaN for those that it was not made for."""
        result = np.full(len(self.designs), np.nan)
        result[self.designs] = values
        return result

    def status(self, entry: int) -> Label:
        """`ok`, or why not."""
        said, cause = self.estimate.explain(entry), self.causes.get(entry)
        return Label(f"{said}: {cause}", f"{said.ja}：{cause.get('ja')}") if cause else said


def assess_checks(
    uncertainty: Uncertainty, tasks: Sequence[Task], settings: Settings
) -> list[Assessment]:
    """Each check on its own."""
    return [
        _assess(uncertainty, [task.duty.check or ""], task.duty.situation, task.designs, settings)
        for task in tasks
        if task.designs.any()
    ]


def assess_systems(
    uncertainty: Uncertainty,
    tasks: Sequence[Task],
    settings: Settings,
    singles: Sequence[Assessment],
) -> Iterator[Assessment]:
    """In each situation, the system of the checks that concern a design.

    A system of one check is taken from `singles`, and no system comes out safer than they do.
    """
    if settings.method == "fosm-independent":
        hint = "use `fosm`, which keeps their correlation"
        raise refuse("a system of checks cannot be taken as independent", help=hint)
    for situation in dict.fromkeys(task.duty.situation for task in tasks):
        own = [task for task in tasks if task.duty.situation == situation]
        concerned = np.column_stack([task.designs for task in own])
        for pattern in np.unique(concerned[concerned.any(axis=1)], axis=0):
            checks = [t.duty.check or "" for t, chosen in zip(own, pattern, strict=True) if chosen]
            designs = (concerned == pattern).all(axis=1)
            same = (s for s in singles if (s.situation, s.checks) == (situation, tuple(checks)))
            known = next((s for s in same if (s.designs == designs).all()), None)
            found = known or _assess(uncertainty, checks, situation, designs, settings)
            for single in singles if settings.method in SAMPLING and not known else ():
                if single.situation == situation and single.name in checks:
                    part = single.estimate.take(single.entries[designs])
                    found = replace(found, estimate=no_safer_than(found.estimate, part))
            yield replace(found, is_system=True)


def _assess(
    uncertainty: Uncertainty,
    checks: Sequence[str],
    situation: str,
    designs: Mask,
    settings: Settings,
) -> Assessment:
    roots = [name for check in checks for name in uncertainty.roots(check)]
    model = uncertainty.model(situation, roots, designs)
    slot = model.tape.fold("min", map(model.margin_slot, checks))
    calls_solver = model.function([slot]).calls_solver
    parts = [limit_state(model, check) for check in checks]
    sampling = settings.sampling(calls_solver)
    if settings.method == "fosm-independent":
        if len(roots) == 1:
            message = f"`{checks[0]}` has only a margin, so no two sides to take as independent"
            raise refuse(message, help="use --method fosm")
        sides = (fosm.moments(model.quantity(name), settings.second_order) for name in roots)
        margin = fosm.independent_difference(*sides)
        estimate, points = fosm.index(margin, settings.method), linearised_point(parts[0], margin)
    elif len(parts) == 1:
        estimate, points = analyse(parts[0], settings.method, sampling, settings.second_order)
    else:
        estimate, points = analyse_series(parts, settings.method, sampling, settings.second_order)
    if settings.design_point == "sampled":
        whole = parts[0] if len(parts) == 1 else series(parts)
        points = likeliest_failure(
            whole, sampling if calls_solver else replace(sampling, samples=None)
        )
    # A margin that is never defined is a fault of the design, and has no probability.
    never = estimate.undefined >= 1
    for part in parts if settings.method in SAMPLING else ():
        never |= never_finite(part)
    blank = np.full(len(never), Status.UNDEFINED_AT_START)
    none = replace(Estimate.from_beta("", estimate.beta, blank), method=estimate.method)
    estimate = estimate.where(never, none)
    if (lost := estimate.status == Status.UNDEFINED_AT_START).any():
        nowhere = DesignPoints.missing(len(lost), len(model.variables), Status.UNDEFINED_AT_START)
        points = points.where(lost, nowhere)
    causes = _causes(model, checks, np.flatnonzero(lost), settings.method in FOSM)
    flags = uncertainty.flags(situation, roots, designs)
    flags += tuple(f for c in checks for f in negative_resistance(model, c, estimate.pf, points.x))
    return Assessment(
        tuple(checks),
        situation,
        designs,
        model,
        estimate,
        points,
        causes,
        flags,
        False,
        calls_solver,
    )


def _causes(
    model: RandomModel, checks: Sequence[str], rows: Ints, at_means: bool
) -> dict[int, Label]:
    """Why some designs have no margin: the cause in the first of their checks that has none."""
    causes: dict[int, Label] = {}
    means = list(model.variables.moments()[0].T[..., None]) if len(rows) else []
    for check in checks if len(rows) else ():
        margin = model.margin(check)
        centre = margin.at_values(means)[:, 0] if at_means else margin.at_origin()
        if len(own := np.setdiff1d(rows[~np.isfinite(centre[rows])], list(causes))):
            found = model.why_undefined(model.margin_slot(check), own, at_means)
            causes |= zip(own.tolist(), found, strict=True)
    return causes
