"""The columns of a step that rest on statistics: β, sensitivities, design points and moments."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from kijun.analysis.reliability import assessment_notes
from kijun.analysis.run import Run, Task, flag_notes
from kijun.analysis.studies.columns import Column, numbers, single
from kijun.analysis.studies.workspace import Workspace
from kijun.analysis.troubles import trouble_notes
from kijun.analysis.uncertainty.assessment import Assessment, assess_checks, assess_systems
from kijun.analysis.uncertainty.attachment import Uncertainty
from kijun.analysis.uncertainty.comparison import set_aside
from kijun.arrays import Floats, Mask
from kijun.errors import Problems, refuse, suggest
from kijun.reliability import fosm
from kijun.reliability.status import WORDS, Status
from kijun.spec.study import Step
from kijun.units import Unit


@dataclass(eq=False)
class Scatter:
    name: str
    step: Step
    workspace: Workspace
    given: Run
    sizes: Callable[[], Mapping[str, Floats]]
    _moments: dict[str, tuple[Floats, Floats]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.unsized = self.workspace.uncertainty(self.given, self.step)
        self.settings, self.ids = self.workspace.settings(self.step), self.given.designs.ids

    def column(self, kind: str, name: str) -> Column:
        if kind in ("mean", "std"):
            unit = self._unit(name)
            return numbers(lambda: self._mean_and_std(name)[kind == "std"], self.ids, unit)
        if self.step.method is None:
            hint = f"give the step `{self.name}` a `method`, such as `form`"
            raise refuse("this needs a reliability analysis", help=hint)
        if kind == "point":
            unit = self._unit(name)
            return numbers(partial(self._gather, partial(_at_point, name)), self.ids, unit)
        if kind == "alpha":
            known = [each.node.name for each in self.unsized.statistics.nodes if not each.rows]
            if name not in known:
                raise refuse(f"`{name}` is no variable", help=suggest(name, known, "variables"))
            return numbers(partial(self._gather, partial(_alpha, name)), self.ids)
        if name not in ("beta", "pf"):
            raise refuse(f"unknown result `{name}`", help=suggest(name, ("beta", "pf"), "results"))
        return numbers(lambda: self._gather(lambda each: getattr(each.estimate, name)), self.ids)

    @cached_property
    def uncertainty(self) -> Uncertainty:
        return self.unsized.with_values(self.sizes())

    @cached_property
    def solved(self) -> Mask:
        return ~np.isnan(sum(self.sizes().values(), np.zeros(len(self.ids))))

    @cached_property
    def assessments(self) -> list[Assessment]:
        """Of the step's one check, or of the series system of its several."""
        uncertainty, settings = self.uncertainty, self.settings
        plan = self.given.codes[0].plan
        made = {(duty.check, duty.situation): duty for duty in plan.duties}
        tasks, notes = uncertainty.admitted_checks(made)
        duties = (made[task.duty.check, task.duty.situation] for task in tasks)
        notes += set_aside(uncertainty, ((plan, duty) for duty in duties))
        self._one_situation({task.duty.situation: None for task in tasks})
        tasks = [Task(task.duty, task.designs & self.solved) for task in tasks]
        if len(tasks) == 1:
            found = assess_checks(uncertainty, tasks, settings)
        else:
            found = list(assess_systems(uncertainty, tasks, settings, ()))
        self.workspace.has_drawn |= settings.draws
        self.workspace.note([*notes, *assessment_notes(uncertainty, found, settings)])
        for each in found:
            doubtful = np.flatnonzero(~each.estimate.ok).tolist()
            why = {int(each.model.designs[entry]): each.status(entry) for entry in doubtful}
            self.workspace.note(trouble_notes(f"{self.name}.beta", why, self.ids))
        return found

    def known_beta(self) -> Floats | None:
        return self.column("reliability", "beta").values if "assessments" in vars(self) else None

    def _unit(self, name: str) -> Unit:
        if (node := single(self.unsized.code, name)).type.kind == "choice":
            raise refuse(
                f"`{name}` is a choice, and not a number", help=f"write `{self.name}.{name}`"
            )
        return node.unit

    def _gather(self, read: Callable[[Assessment], Floats]) -> Floats:
        values = np.full(len(self.ids), np.nan)
        for each in self.assessments:
            values[each.designs] = read(each)
        return values

    def _mean_and_std(self, name: str) -> tuple[Floats, Floats]:
        if name in self._moments:
            return self._moments[name]
        uncertainty, problems = self.uncertainty, Problems()
        running = uncertainty.run.running(uncertainty.inputs, problems)
        situation = self._one_situation(running)
        designs = running[situation] & self.solved
        self.workspace.note(uncertainty.admitted([(situation, [name], designs)], running, problems))
        mean, std = np.full((2, len(self.ids)), np.nan)
        if designs.any():
            model = uncertainty.model(situation, [name], designs)
            found = fosm.moments(model.quantity(name))
            mean[designs], std[designs] = found.mean, found.std
            statuses = zip(model.designs.tolist(), map(Status, found.status), strict=True)
            why = {design: WORDS[status] for design, status in statuses if status != Status.OK}
            self.workspace.note(trouble_notes(f"{self.name}.std.{name}", why, self.ids))
            flags = uncertainty.flags(situation, [name], designs)
            self.workspace.note([*uncertainty.notes, *flag_notes(flags, self.ids, None)])
        return self._moments.setdefault(name, (mean, std))

    def _one_situation(self, running: Mapping[str, object]) -> str:
        if len(running) != 1:
            found = f"these run: {', '.join(running)}" if running else "none runs"
            message = f"the step `{self.name}` needs one situation, and {found}"
            raise refuse(message, self.step.at, "give it a `situation`")
        return next(iter(running))


def _alpha(name: str, found: Assessment) -> Floats:
    """A variable that does not bear on the checks has no sensitivity."""
    for index, marginal in enumerate(found.model.marginals):
        if marginal.attached.random.node.name == name:
            return found.alpha[:, index]
    return np.where(found.points.found, 0.0, np.nan)


def _at_point(name: str, found: Assessment) -> Floats:
    model = found.model
    steps = set(model.randomised.graph.steps([name]))
    for each in model.randomised.attached:
        if each.varies and each.random.node.name in steps and each not in model.attached:
            message = f"`{each.random.node.name}` does not bear on {' or '.join(found.checks)}"
            raise refuse(f"{message}, so `{name}` has no value at the design point")
    return np.where(found.points.found, model.value_at(name, found.points.x), np.nan)
