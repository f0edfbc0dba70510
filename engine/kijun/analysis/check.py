"""`check`: the verdict of every check, for every design, under each edition."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Unpack

import numpy as np

from kijun.analysis.admission import name_designs
from kijun.analysis.codes import Code, References, as_list
from kijun.analysis.inputs import Inputs, left_out, narrowed, together
from kijun.analysis.result import DesignResult
from kijun.analysis.run import Flag, Options, Run, Task, flag_notes, prepare
from kijun.analysis.values import plain
from kijun.analysis.verdicts import Balance, Verdict, balance, balance_slots
from kijun.arrays import Floats, Mask
from kijun.compiler.evaluator import FLAT_BLOCK
from kijun.compiler.plan import Duty, Plan, Remark
from kijun.errors import Problems, refuse
from kijun.files.designs import DesignSource
from kijun.spec.catalogue import Reference
from kijun.tasks import run_here
from kijun.text import Label, Note, assumed_text

OPTIONAL = {"optional": True}


@dataclass(frozen=True)
class CheckRow:
    design: str
    edition: str
    check: str
    situation: str
    combination: str | None
    """The one that governs, if the edition has combinations."""
    resistance: float | None
    load: float | None
    margin: float | None
    unit: str
    utilisation: float | None
    verdict: Verdict
    reason: str | None
    """Why the verdict is undefined."""
    in_scope: bool
    assumed: bool
    """It rests on something that no source states; the notes say what."""
    caution: str | None
    beta: float | None = field(default=None, metadata=OPTIONAL)
    pf: float | None = field(default=None, metadata=OPTIONAL)


@dataclass(frozen=True, eq=False)
class Outcome:
    """One check in one situation under one edition, as arrays over all designs."""

    code: Code
    duty: Duty
    designs: Mask
    """The designs that it was made for."""
    balance: Balance
    passed: Mask
    undefined: Mask
    reasons: Mapping[int, Label]
    """By the position of the design, unless the duty has no rule."""
    flags: tuple[Flag, ...]
    beta: Floats | None = None
    pf: Floats | None = None

    @property
    def edition(self) -> str:
        return self.code.plan.name or ""

    def verdict(self, design: int) -> Verdict:
        return "undefined" if self.undefined[design] else "pass" if self.passed[design] else "fail"

    def reason(self, design: int) -> Label | None:
        return self.duty.no_rule or self.reasons.get(design)

    def case(self, design: int) -> int:
        """The position of the governing combination in `duty.cases`."""
        return 0 if self.balance.case is None else int(self.balance.case[design])

    def row(self, design: int, name: str) -> CheckRow:
        duty, found, reason = self.duty, self.balance, self.reason(design)
        scale = duty.unit.scale
        return CheckRow(
            name,
            self.edition,
            duty.check or "",
            duty.situation,
            duty.cases[self.case(design)].combination,
            plain(found.first[design], scale) if found.has_sides else None,
            plain(found.second[design], scale) if found.has_sides else None,
            plain(found.margin[design], scale),
            duty.unit.text,
            plain(found.utilisation[design]),
            self.verdict(design),
            reason.en if reason else None,
            *flagged(self.flags, design),
            *(None if each is None else plain(each[design]) for each in (self.beta, self.pf)),
        )


def flagged(flags: Sequence[Flag], design: int) -> tuple[bool, bool, str | None]:
    """Whether a design is in scope, whether it rests on an assumption, and its cautions."""
    remarks = [flag.remark for flag in flags if flag.designs[design]]
    kinds = {remark.kind for remark in remarks}
    cautions = dict.fromkeys(remark.text.en for remark in remarks if remark.kind == "caution")
    return "scope" not in kinds, "assumed" in kinds, "; ".join(cautions) or None


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class CheckResult(DesignResult[CheckRow]):
    outcomes: tuple[Outcome, ...]

    def rows_of(self, design: int) -> Iterator[CheckRow]:
        name = self.run.designs.ids[design]
        return (each.row(design, name) for each in self.outcomes if each.designs[design])

    @cached_property
    def ok(self) -> bool:
        """Whether every check passes."""
        return not any((each.designs & ~each.passed).any() for each in self.outcomes)


def check(
    model: Reference,
    designs: DesignSource = None,
    editions: References = None,
    **options: Unpack[Options],
) -> CheckResult:
    """Check designs against one edition or several."""
    return check_run(prepare(model, designs, at_least_one(editions), **options))


def at_least_one(editions: References) -> list[Reference]:
    if not (named := as_list(editions)):
        raise refuse("no edition is named", help="give -e EDITION; `kijun list` shows them")
    return named


def admitted(run: Run, free: Sequence[str] = ()) -> list[tuple[Inputs, list[Task], list[Note]]]:
    """For each code, its inputs and the checks to make. All editions' refusals come together."""
    problems, found = Problems(), []
    for code in run.codes:
        with problems.catching():
            inputs = run.inputs(code, free)
            tasks, notes = run.admitted_checks(inputs)
            found.append((inputs, tasks, notes + _unchecked(inputs, tasks)))
    problems.raise_any()
    if not any(tasks for _, tasks, _ in found):
        hint = "see which checks and situations there are with `kijun show`"
        raise refuse("no check applies to these designs", help=hint)
    return found


def _unchecked(inputs: Inputs, tasks: Sequence[Task]) -> list[Note]:
    left = left_out((task.designs for task in tasks), len(inputs))
    if not left.any():
        return []
    which = name_designs(inputs.designs.ids, left)
    text = Label(f"No check applies{which.en}.", f"該当する照査がありません{which.ja}。")
    return [Note("caution", text, inputs.plan.name)]


def check_run(run: Run) -> CheckResult:
    outcomes: list[Outcome] = []
    notes: list[Note] = []
    fit = admitted(run)
    jobs = [_Job(code, *each[:2]) for code, each in zip(run.codes, fit, strict=True)]
    for code, found, (_, _, own) in zip(run.codes, _carry_out(jobs, None), fit, strict=True):
        flags = (flag for outcome in found for flag in outcome.flags)
        notes += [*own, *flag_notes(flags, run.designs.ids, code.plan.name)]
        outcomes += found
    return CheckResult(
        run=run, outcomes=tuple(outcomes), notes=run.notes(notes), provenance=run.provenance()
    )


def assess(
    code: Code, inputs: Inputs, tasks: Sequence[Task], free: Mapping[str, Floats] | None = None
) -> list[Outcome]:
    """Make the checks, all in one pass. `free` gives the inputs that the analysis supplies."""
    return _carry_out([_Job(code, inputs, tasks)], free)[0]


@dataclass(frozen=True, eq=False)
class _Job:
    """The checks of one code."""

    code: Code
    inputs: Inputs
    tasks: Sequence[Task]

    @cached_property
    def remarks(self) -> list[list[Remark]]:
        return [remarks_of(self.code.plan, task.duty) for task in self.tasks]

    @cached_property
    def slots(self) -> list[int]:
        slots = [remark.holds for each in self.remarks for remark in each]
        for duty in (task.duty for task in self.tasks):
            beta = duty.cases[0].beta
            slots += [duty.concerns, *balance_slots(duty), *([] if beta is None else [beta])]
        return list(dict.fromkeys(slots))

    def outcome(
        self, index: int, values: Mapping[int, Floats], free: Mapping[str, Floats] | None
    ) -> Outcome:
        def for_all(slot: int) -> Floats:
            return values[slot] if values[slot].ndim else np.full(len(designs), values[slot])

        duty, designs = self.tasks[index].duty, self.tasks[index].designs
        found = balance(duty, map(for_all, balance_slots(duty)))
        undefined = designs & ~narrowed(found.defined, ~np.isnan(values[duty.concerns]))
        reasons: dict[int, Label] = {}
        if undefined.any():
            which = np.flatnonzero(undefined)
            chosen = {name: array[which] for name, array in (free or {}).items()}
            causes = self.inputs.bind([*balance_slots(duty), duty.concerns]).causes(which, chosen)
            reasons = dict(zip(which.tolist(), causes, strict=True))
        if duty.no_rule:
            undefined = designs
        passed = designs & ~undefined & found.passes()
        flags = raised(self.remarks[index], values, designs)
        beta = None if (slot := duty.cases[0].beta) is None else for_all(slot)
        return Outcome(self.code, duty, designs, found, passed, undefined, reasons, flags, beta)


def _carry_out(jobs: Sequence[_Job], free: Mapping[str, Floats] | None) -> list[list[Outcome]]:
    """Editions of one model have most of their arithmetic in common, so it is done together."""
    results = together([job.inputs.bind(job.slots) for job in jobs], free)
    judges = [
        partial(job.outcome, index, dict(zip(job.slots, result, strict=True)), free)
        for job, result in zip(jobs, results, strict=True)
        for index in range(len(job.tasks))
    ]
    many = len(jobs[0].inputs) > FLAT_BLOCK
    outcomes = iter(list(run_here(judges) if many else (judge() for judge in judges)))
    return [[next(outcomes) for _ in job.tasks] for job in jobs]


def remarks_of(plan: Plan, duty: Duty) -> list[Remark]:
    """All that a verdict of this duty may have to say."""
    remarks = [remark for case in duty.cases for remark in case.graph.remarks(case.roots)]
    remarks += [scope.outside for scope in plan.scope.values()]
    if why := duty.citation.assumed:
        remarks.append(Remark("assumed", assumed_text(duty.check or "", why), duty.concerns))
    return list(dict.fromkeys(remarks))


def raised(
    remarks: Sequence[Remark], holds: Mapping[int, Floats], designs: Mask
) -> tuple[Flag, ...]:
    """The remarks that hold for some of the designs. A scope that cannot be told is flagged."""
    flags = []
    for remark in remarks:
        value = holds[remark.holds]
        flag = Flag(remark, narrowed(designs, value != 0 if remark.kind == "scope" else value == 1))
        flags += [flag] if flag.designs.any() else []
    return tuple(flags)
