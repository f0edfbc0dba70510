"""A calibration from end to end: size, set the target, derive, round, and design again."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from kijun.analysis.calibration import edition
from kijun.analysis.calibration.edition import Entries
from kijun.analysis.calibration.factors import derive_factors
from kijun.analysis.calibration.jobs import Job, jobs_of
from kijun.analysis.calibration.record import misses, record, uncovered
from kijun.analysis.calibration.result import Calibration, CheckCalibration, Level
from kijun.analysis.calibration.targets import cost_terms, goal_of
from kijun.analysis.calibration.trials import Bench
from kijun.analysis.codes import Code
from kijun.analysis.reliability import assessment_notes
from kijun.analysis.run import Run
from kijun.analysis.troubles import shared, trouble_notes
from kijun.analysis.uncertainty.assessment import Assessment
from kijun.analysis.uncertainty.attachment import Uncertainty
from kijun.analysis.uncertainty.comparison import set_aside
from kijun.analysis.uncertainty.settings import Settings
from kijun.compiler.definitions import condition
from kijun.errors import refuse
from kijun.spec.calibration import Recipe
from kijun.spec.fingerprint import Fingerprint
from kijun.text import Label, Note, listing

_DRAFT = Label(
    "These factors come from a calibration. They are not a standard.",
    "この係数はキャリブレーションの結果であり、基準ではありません。",
)


@dataclass(eq=False)
class Calibrator:
    """Making one checks all that can be checked without a reliability analysis."""

    run: Run
    """The population under the reference edition."""
    uncertainty: Uncertainty
    recipe: Recipe
    settings: Settings
    id: str
    study: Fingerprint | None = None

    def __post_init__(self) -> None:
        (code,), recipe = self.run.codes, self.recipe
        if recipe.solve is None:
            raise refuse("`solve` is missing", recipe.at, "name the input that sizes a design")
        if self.id in (spec.fingerprint.name for spec in code.compiled.editions):
            at = recipe.id.at if recipe.id else recipe.at
            raise refuse(
                f"`{self.id}` is an edition that the new one extends", at, "give another `id`"
            )
        self.solve = str(recipe.solve)
        self.jobs = jobs_of(self.run, self.uncertainty, recipe, self.solve)
        for target in (job.aim.target for job in self.jobs):
            if target and target.cost:
                cost_terms(code, target.cost)
        for part in (recipe.scope or {}).values():
            condition(code.compiled.program.parse(part.when), code.compiled.program.scope)

    def calibrate(self) -> Calibration:
        run, settings, notes = self.run, self.settings, list[Note]()
        benches = [Bench(run, self.uncertainty, job, self.solve, settings) for job in self.jobs]
        derived = [self._derive(bench, notes) for bench in benches]
        checks = [each for each, _ in derived]
        document = self._document(checks)
        code = edition.compiled_edition(run, self.id, document)
        causes = list[Note]()
        for index, (bench, (_, reference)) in enumerate(zip(benches, derived, strict=True)):
            achieved, _ = self._level(bench, code, notes)
            checks[index] = replace(checks[index], achieved=achieved)
            if any(misses(self.id, [checks[index]])):
                causes += uncovered(bench.job, reference)
        missed = list(misses(self.id, checks))
        seed = settings.seed if settings.draws else None
        provenance = self.uncertainty.provenance(run.provenance(), seed)
        provenance = replace(provenance, specs=(*filter(None, [self.study]), *provenance.specs))
        document["notes"] += [edition.words(note.text) for note in missed]
        done = list(zip(self.jobs, checks, strict=True))
        document["calibration"] = record(run, self.recipe, settings, provenance, done)
        return Calibration(
            run=run,
            id=self.id,
            solved=run.codes[0].plan.nodes[self.solve],
            method=settings.method,
            checks=tuple(checks),
            code=edition.compiled_edition(run, self.id, document) if missed else code,
            document=document,
            notes=shared([*missed, *causes, *notes]),
            provenance=provenance,
        )

    def _derive(self, bench: Bench, notes: list[Note]) -> tuple[CheckCalibration, Assessment]:
        """All but the level achieved, for which the reference stands in; and the reference's β."""
        job, (code,) = bench.job, self.run.codes
        level, found = self._level(bench, code, notes)
        for design in np.flatnonzero(job.designs & ~np.isfinite(level.beta))[:1].tolist():
            name, why = self.run.designs.ids[design], level.troubles.get(design, "it is infinite")
            message = f"design {name} has no β for {job.name} under {code.plan.name}: {why}"
            hint = "every reference design counts; mend it, or use another `method`"
            raise refuse(message, self.run.designs.locate(design, ""), hint)
        assert found is not None
        sizes = level.size[job.designs]
        goal = goal_of(bench, sizes, found.estimate.beta)
        factors = derive_factors(bench, sizes, found, goal.beta)
        alpha = dict(zip(found.model.names, map(bench.spread, found.alpha.T), strict=False))
        fitted = next((piece for piece in job.pieces if piece.parameter), None)
        parameter = (fitted.parameter or "", bench.spread(fitted.values)) if fitted else None
        result = CheckCalibration(
            job.check,
            job.situation,
            job.designs,
            goal,
            job.aim.derive,
            factors,
            tuple(dict.fromkeys(row.target for row in job.kept)),
            level,
            level,
            alpha,
            parameter,
        )
        return result, found

    def _level(
        self, bench: Bench, code: Code, notes: list[Note]
    ) -> tuple[Level, Assessment | None]:
        job, sized = bench.job, bench.sized(code, self.recipe.step)
        (sizing,) = sized.sizings
        troubles = {row: why for row, why in sizing.reasons.items() if job.designs[row]}
        beta = pf = np.full(len(job.designs), np.nan)
        sizes = np.where(job.designs, sizing.value, np.nan)
        uncertainty = self.uncertainty.with_values({self.solve: sizes})
        notes += uncertainty.admitted_checks({(job.check, job.situation)})[1]
        if code is self.run.codes[0]:
            notes += set_aside(uncertainty, ((code.plan, each.duty) for each in sizing.outcomes))
        if found := bench.assess(sizes[job.designs]):
            beta, pf = found.spread(found.estimate.beta), found.spread(found.estimate.pf)
            doubtful = np.flatnonzero(~found.estimate.ok).tolist()
            troubles |= {int(found.model.designs[each]): found.status(each) for each in doubtful}
            notes += assessment_notes(uncertainty, [found], self.settings)
        notes += (note for note in sized.notes if note.kind != "not-checked")
        notes += trouble_notes(f"{code.plan.name}, {job.name}", troubles, self.run.designs.ids)
        return Level(sizes, beta, pf, troubles), found

    def _document(self, checks: Sequence[CheckCalibration]) -> Entries:
        recipe, reference = self.recipe, self.run.codes[0].plan.name
        title = Label(f"Calibrated from {reference}", f"{reference} からのキャリブレーション")
        origin = f" of the study {self.study.name}" if self.study else ""
        source = Label(f"Calibration {self.id}{origin}", f"キャリブレーション {self.id}")
        scope = edition.population_scope(self.run, self.solve)
        if recipe.scope is not None:
            scope = {
                name: {"when": part.when}
                | ({"text": edition.words(part.text)} if part.text else {})
                | edition.cited(part.citation)
                for name, part in recipe.scope.items()
            }
        rows = (_rows(job, each) for job, each in zip(self.jobs, checks, strict=True))
        return {
            "status": "draft",
            "title": edition.words(recipe.title or title),
            "source": edition.words(source),
            "notes": [edition.words(text) for text in (_DRAFT, *self._rest())],
            **({"scope": scope} if scope else {}),
            "checks": [edition.rule_entry(job) | {"inherit": False} for job in self.jobs],
            "factors": [row for each in rows for row in each],
        }

    def _rest(self) -> Iterator[Label]:
        """Which checks keep the reference's own rules."""
        plan, done = self.run.codes[0].plan, {job.name for job in self.jobs}
        names = (f"{duty.check} ({duty.situation})" for duty in plan.duties if not duty.no_rule)
        if rest := listing([name for name in names if name not in done]):
            english = f"Not calibrated, and as in {plan.name}: {rest}."
            yield Label(english, f"{rest} はキャリブレーションの対象外で、{plan.name} のままです。")


def _rows(job: Job, found: CheckCalibration) -> list[Entries]:
    return edition.kept_rows(job) + [
        edition.rule_entry(job)
        | ({"when": when} if when else {})
        | {"target": factor.target, "value": value}
        for factor in found.factors
        for when, value in factor.rows
    ]
