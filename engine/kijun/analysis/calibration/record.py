"""What a calibrated edition says of itself: where it comes from, and what it achieved."""

from collections.abc import Iterator, Sequence

import numpy as np

from kijun.analysis.calibration.jobs import Job
from kijun.analysis.calibration.result import CheckCalibration, Level
from kijun.analysis.result import Provenance
from kijun.analysis.run import Run
from kijun.analysis.uncertainty.assessment import Assessment
from kijun.analysis.uncertainty.settings import Settings
from kijun.compiler.nodes import SIDES, side
from kijun.spec.calibration import Recipe
from kijun.text import Label, Note, listing

MISS = 0.1
"""A mean β further than this from its target is pointed out."""
_SHARE = 0.05
"""Variables without a factor are named once their α² add up to this."""


def record(
    run: Run,
    recipe: Recipe,
    settings: Settings,
    provenance: Provenance,
    done: Sequence[tuple[Job, CheckCalibration]],
) -> dict[str, str | list[str]]:
    """The `calibration` section: enough to make the edition again."""
    step = f", in steps of {recipe.step}" if recipe.step else ""
    population = [f"{len(run.designs)} designs, sized by {recipe.solve} for each check alone{step}"]
    population += [f"only {', '.join(recipe.only)}"] * bool(recipe.only)
    population += [f"{name} = {value}" for name, value in run.settings.items()]
    draws = f", seed {settings.seed}" * settings.draws
    draws += f", {settings.samples} samples" if settings.samples and settings.draws else ""
    found: dict[str, str | list[str]] = {
        "engine": f"kijun {provenance.engine}",
        "files": [
            f"{each.kind} {each.name}{f'@{each.version}' if each.version else ''}, "
            f"sha256 {each.sha256}"
            for each in (*provenance.specs, *provenance.inputs)
        ],
        "population": population,
        "reliability": f"{settings.method}{draws}",
    }
    if recipe.variables:
        keys = ("distribution", "bias", "mean", "cov", "std", "lower", "upper", "correlation")
        found["variables"] = [
            f"{name} with " + ", ".join(f"{k} {v}" for k in keys if (v := getattr(variable, k)))
            for name, variable in recipe.variables.items()
        ]
    return found | {job.name: list(_account(job, each, settings)) for job, each in done}


def _account(job: Job, found: CheckCalibration, settings: Settings) -> Iterator[str]:
    aim, goal = job.aim, found.target
    yield f"target β {goal.beta:.3f}, Pf {goal.pf:.3g} ({goal.basis})"
    if aim.target and (cost := aim.target.cost):
        yield f"initial cost {cost.initial}, cost of failure {cost.failure}"
    how = [aim.derive, *(["the most likely failing draw"] * (settings.design_point == "sampled"))]
    how += [f"weight {value:g} on {name}" for name, value in aim.weights.items()]
    how += [f"α {value:g} for {name}" for name, value in aim.alpha.items()]
    how += [f"probability {aim.fractile:g}"] * (aim.derive == "fractile")
    yield f"derived by {', '.join(how)}; rounded to {aim.round:g}"
    means = (f"{f.target} {np.nanmean(f.derived):.4f}" for f in found.factors if not f.fixed)
    yield f"means before rounding {', '.join(means)}"
    yield f"reference {_scatter(found.reference)}"
    yield f"achieved {_scatter(found.achieved)}"


def _scatter(level: Level) -> str:
    found = level.scatter
    return f"β mean {found.mean:.3f}, std {found.std:.3f}, {found.least:.3f} to {found.most:.3f}"


def misses(name: str, checks: Sequence[CheckCalibration]) -> Iterator[Note]:
    """A caution wherever the new designs do not centre on the target."""
    for each in checks:
        mean, target = each.achieved.scatter.mean, each.target.beta
        if abs(mean - target) > MISS:
            which = f"{each.check} ({each.situation})"
            english = (
                f"{which}: the factors give a mean β of {mean:.2f}, not the target {target:.2f}."
            )
            japanese = f"{which}：β の平均は {mean:.2f} で、目標の {target:.2f} と異なります。"
            yield Note("caution", Label(english, japanese), name)


def uncovered(job: Job, reference: Assessment) -> Iterator[Note]:
    """Why a derivation from design values misses: scatter that passes by every derived factor.

    Each factor is derived as if all other variables were at their design values too.
    """
    graph, model = reference.model.randomised.graph, reference.model
    derived = {place.node for place in job.places if place.fixed is None}
    bare = {name for each in (*SIDES, "margin") if (name := side(job.check, each)) in graph.nodes}
    bare -= derived
    for name in reversed(graph.steps(bare)):
        bare |= set(graph.nodes[name].uses) - derived if name in bare else set()
    squares = np.nan_to_num(reference.points.alpha**2).mean(axis=0)
    shares = dict[str, float]()
    for each, share in zip(model.marginals, squares.tolist(), strict=False):
        if (random := each.attached.random).node.name in bare and share > 0:
            shares[random.name] = shares.get(random.name, 0) + share
    if job.aim.derive in ("least-squares", "fractile") or (total := sum(shares.values())) < _SHARE:
        return
    names = listing(sorted(shares, key=lambda name: -shares[name]))
    rows = [row.target for row in job.kept if row.operation != "set"]
    rows += [place.target for place in job.places if place.fixed is not None]
    kept = listing(list(dict.fromkeys(rows)))
    english = (
        f"{job.name}: no derived factor covers the scatter of {names} (Σα² = {total:.2f})"
        + f", and the factors on {kept} stay as they are" * bool(kept)
        + f". `{job.aim.derive}` does not make up for that: "
        "list more in `factors`, or use `least-squares`."
    )
    japanese = (
        f"{job.name}：{names} のばらつき（Σα² = {total:.2f}）を受け持つ係数が算定されていません。"
        + f"{kept} の係数は据え置きです。" * bool(kept)
        + f"`{job.aim.derive}` はこの分を補いません。"
        "`factors` に加えるか、`least-squares` を用いてください。"
    )
    yield Note("caution", Label(english, japanese))
