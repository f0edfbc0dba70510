"""Sizes all designs under one edition."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from kijun.analysis.check import Outcome, assess
from kijun.analysis.codes import Code
from kijun.analysis.inputs import Inputs, left_out
from kijun.analysis.run import Flag, Task
from kijun.analysis.search import Range, Test, next_passing
from kijun.analysis.values import value_text
from kijun.analysis.verdicts import TOLERANCE, balance, balance_slots
from kijun.arrays import Floats, Ints, Mask
from kijun.compiler.plan import Duty, Limit, Remark
from kijun.errors import Location, refuse
from kijun.text import Label

_MOST_ROUNDS = 50


@dataclass(frozen=True, eq=False)
class Sizing:
    """The sizes under one edition, as SI arrays over all designs."""

    code: Code
    value: Floats
    governing: Ints
    """A position in `outcomes`, or −1."""
    outcomes: tuple[Outcome, ...]
    """The checks at the value found."""
    reasons: Mapping[int, Label]
    flags: tuple[Flag, ...]
    at_least: Floats
    """Where a check has no rule, and so there is no value: what the other checks need."""
    to_round: Floats
    """The value, or else `at_least`, for showing. Rounded up, it passes a strict threshold too."""
    beta: Floats | None = None
    pf: Floats | None = None

    @property
    def edition(self) -> str:
        return self.code.plan.name or ""

    def duty(self, design: int) -> Duty | None:
        return self.outcomes[self.governing[design]].duty if self.governing[design] >= 0 else None


class Sizer:
    """Raises each design to where its failing checks next pass, until none fails."""

    def __init__(
        self,
        code: Code,
        inputs: Inputs,
        tasks: Sequence[Task],
        solve: str,
        step: str | float | None,
    ) -> None:
        self.code, self.inputs, self.tasks = code, inputs, tasks
        self.node, self.count = code.plan.nodes[solve], len(inputs)
        situations = {None, *(task.duty.situation for task in tasks)}
        self.limits = [
            limit
            for limit in code.plan.limits
            if solve in limit.inputs and limit.situation in situations and not limit.if_needed
        ]
        self.range = self._range(None if step is None else self._step(str(step)))
        self.reasons: dict[int, Label] = {}
        self.doubtful = np.zeros(self.count, dtype=bool)

    def sizing(self) -> Sizing:
        everyone = np.arange(self.count)
        value = self.range.snap(everyone, self.range.lower).copy()
        governing = np.full(self.count, -1)
        self._rule_out(value)
        # Between steps the value is exact, so that it still passes after rounding in a file.
        tolerance = 0.0 if self.range.step is None else TOLERANCE
        for limit in self.limits:
            value = self._raised(self._limit_test(limit), self._subject(limit), value, limit.text)
        for _ in range(_MOST_ROUNDS):
            start = value.copy()
            for position, task in enumerate(self.tasks):
                ruled = task.designs & (task.duty.no_rule is None)
                needed = self._raised(
                    self._duty_test(task.duty, tolerance), ruled, start, task.duty
                )
                moved = ~np.isnan(value) & ~(needed <= value)
                value[moved], governing[moved] = needed[moved], position
            for limit in self.limits:
                allowed = self._raised(
                    self._limit_test(limit), self._subject(limit), value, limit.text
                )
                governing[allowed > value], value = -1, allowed
            unsettled = value > start
            if not unsettled.any():
                break
        self._give_up(
            np.flatnonzero(unsettled),
            Label("the checks pass nowhere together", "すべての照査を同時に満たす値がない"),
        )
        value[list(self.reasons)] = np.nan
        to_round = self._clear_of_threshold(value)
        at_least = np.where(self._without_rule(value) & (governing >= 0), value, np.nan)
        value[list(self.reasons)], governing[list(self.reasons)] = np.nan, -1
        solved = self._tasks_at(self.tasks, value)
        outcomes = assess(self.code, self.inputs, solved, {self.node.name: value})
        flags = [flag for outcome in outcomes for flag in outcome.flags]
        flags += self._cautions(~np.isnan(value), governing)
        return Sizing(
            self.code,
            value,
            governing,
            tuple(outcomes),
            self.reasons,
            tuple(flags),
            at_least,
            np.where(np.isnan(value) & np.isnan(at_least), np.nan, to_round),
        )

    def _clear_of_threshold(self, value: Floats) -> Floats:
        """Rounding up forgives `TOLERANCE`, so lift what is that close above a failing number."""
        with np.errstate(all="ignore"):
            digit = 10 ** (np.floor(np.log10(np.abs(value / self.node.unit.scale))) - 7)
            digit *= self.node.unit.scale
            rounded, slack = np.round(value / digit) * digit, 2 * TOLERANCE * np.abs(value)
        close = (rounded < value) & (value - rounded < slack)
        result = value.copy()
        if not close.any():
            return result
        tests = [(self._limit_test(limit), self._subject(limit)) for limit in self.limits]
        ruled = (task for task in self.tasks if task.duty.no_rule is None)
        tests += ((self._duty_test(task.duty, TOLERANCE), task.designs) for task in ruled)
        for test, subject in tests:
            if len(designs := np.flatnonzero(close & subject)):
                failing = designs[~test(designs, rounded[designs])[0]]
                result[failing] = (value + slack)[failing]
        return result

    def _tasks_at(self, tasks: Sequence[Task], value: Floats) -> list[Task]:
        """The checks of the designs as sized: whether one applies may depend on the size."""
        slots = [task.duty.concerns for task in tasks]
        concerns = self.inputs.bind(slots)(None, {self.node.name: value}) if slots else []
        return [
            Task(task.duty, task.designs & ~np.isnan(value) & (applies != 0))
            for task, applies in zip(tasks, concerns, strict=True)
        ]

    def _rule_out(self, value: Floats) -> None:
        """Leave without a value the designs that no search could give one."""
        left = left_out((task.designs for task in self.tasks), self.count)
        self._give_up(np.flatnonzero(left), Label("no check applies", "該当する照査がない"))
        empty = ~(value <= self.range.upper)
        self._give_up(np.flatnonzero(empty), Label("its range holds no value", "範囲内に値がない"))
        value[list(self.reasons)] = np.nan

    def _without_rule(self, value: Floats) -> Mask:
        """Give up on the designs that, as sized, are subject to a check that has no rule."""
        lacking = np.zeros(self.count, dtype=bool)
        unruled = self._tasks_at([task for task in self.tasks if task.duty.no_rule], value)
        unruled = [task for task in unruled if task.designs.any()]
        for task in unruled:
            why = task.duty.no_rule or Label("")
            alike = [self.code.plan.called(t.duty) for t in unruled if t.duty.no_rule == why]
            english, japanese = ", ".join(map(str, alike)), "、".join(n.get("ja") for n in alike)
            text = Label(f"{english}: {why}", f"{japanese}：{why.get('ja')}")
            self._give_up(np.flatnonzero(task.designs), text)
            lacking |= task.designs
        return lacking

    def _give_up(self, designs: Ints, why: Label) -> None:
        for design in designs.tolist():
            self.reasons.setdefault(design, why)

    def _raised(self, test: Test, subject: Mask, start: Floats, what: Duty | Label) -> Floats:
        """For each design, the first value from `start` on that passes one test."""
        designs = np.flatnonzero(subject & ~np.isnan(start))
        designs = designs[~test(designs, start[designs])[0]] if len(designs) else designs
        if not len(designs):
            return start
        found, result = next_passing(test, designs, start[designs], self.range), start.copy()
        result[designs] = found.value
        self.doubtful[designs] |= found.undefined_below
        if isinstance(what, Duty) and (never := found.never_defined & np.isnan(found.value)).any():
            # At the far end of the search, something else is apt to fail first.
            near = np.minimum(found.tried, start[designs] + self.range.scale)
            free = {self.node.name: near[never]}
            causes = self.inputs.bind([*balance_slots(what), what.concerns]).causes(
                designs[never], free
            )
            for design, cause in zip(designs[never].tolist(), causes, strict=True):
                self.reasons.setdefault(design, cause)
        name = self.code.plan.called(what) if isinstance(what, Duty) else what
        for at in np.flatnonzero(np.isnan(found.value)):
            ends = (start[designs[at]], found.tried[at])
            low, high = (value_text(self.node, float(f"{end:.4g}")) for end in ends)
            english = f"no value from {low} to {high} passes: {name}"
            japanese = f"{low} から {high} までに満たす値がない：{name.get('ja')}"
            self.reasons.setdefault(int(designs[at]), Label(english, japanese))
        return result

    def _duty_test(self, duty: Duty, tolerance: float) -> Test:
        calculation = self.inputs.bind([*balance_slots(duty), duty.concerns])

        def test(designs: Ints, values: Floats) -> tuple[Mask, Mask]:
            *sides, concerns = calculation(designs, {self.node.name: values})
            found = balance(duty, iter(sides))
            passes = (concerns == 0) | (found.passes(tolerance) & (concerns == 1))
            return passes, found.defined & ~np.isnan(concerns)

        return test

    def _limit_test(self, limit: Limit) -> Test:
        calculation = self.inputs.bind([limit.holds])

        def test(designs: Ints, values: Floats) -> tuple[Mask, Mask]:
            (holds,) = calculation(designs, {self.node.name: values})
            return ~(holds == 0).reshape(len(designs), -1).any(axis=1), np.ones(
                len(designs), dtype=bool
            )

        return test

    def _subject(self, limit: Limit) -> Mask:
        masks = [t.designs for t in self.tasks if limit.situation in (None, t.duty.situation)]
        return np.asarray(np.any(masks, axis=0)) if masks else np.zeros(self.count, dtype=bool)

    def _range(self, step: Floats | None) -> Range:
        """The input's own range. Without a lower limit, the search starts at zero."""
        lower, upper = np.full(self.count, np.nan), np.full(self.count, np.inf)
        for limit in self.limits:
            if limit.bound is not None and limit.inputs[0] == self.node.name:
                bound = np.where(self._subject(limit), self.inputs.bind([limit.bound])()[0], np.nan)
                inside = (
                    1e-9 * np.maximum(np.abs(bound), self.node.unit.scale) * (limit.sign in "<>")
                )
                if limit.sign in ">≥":
                    lower = np.fmax(lower, bound + inside)
                else:
                    upper = np.fmin(upper, bound - inside)
        return Range(np.nan_to_num(lower), upper, step, self.node.unit.scale)

    def _step(self, text: str) -> Floats:
        from kijun.compiler.graph import Builder
        from kijun.compiler.inputs import value_term
        from kijun.spec.yaml_tree import Scalar

        program, at = self.code.compiled.program, Location("--step", 1, 1, len(text), text)
        formula = program.parse(Scalar(text, at, lines=(text,)))
        builder = Builder(program)
        graph = builder.graph(next(iter(self.code.plan.situations)))
        slot, uses = builder.lower(value_term(formula, self.node, program.scope).expr, graph)
        if self.node.name in graph.steps(uses):
            raise refuse(f"the step cannot depend on `{self.node.name}` itself", at)
        (step,) = self.inputs.bind([slot], builder.tape)()
        if (bad := ~(np.isfinite(step) & (step > 0))).any():
            design = self.inputs.designs.ids[int(np.argmax(bad))]
            raise refuse(f"the step is not a positive number for design {design}", at)
        return step

    def _cautions(self, solved: Mask, governing: Ints) -> Iterator[Flag]:
        name = self.node.name
        at_limit = Label(
            f"No check governs: `{name}` is at the lowest value that its range allows",
            f"照査では決まらず、`{name}` は範囲の下限の値です",
        )
        undefined = Label(
            f"Just below this `{name}` a check is undefined, so a smaller value is not ruled out",
            f"この `{name}` のすぐ下では照査が成り立たないため、より小さい値は否定できません",
        )
        for text, designs in (
            (at_limit, solved & (governing < 0)),
            (undefined, solved & self.doubtful),
        ):
            if designs.any():
                yield Flag(Remark("caution", text, -1), designs)
