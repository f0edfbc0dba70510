"""What a calibration has to do for each check, with its names checked before anything runs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from kijun.analysis.calibration.groups import Piece, pieces_of
from kijun.analysis.check import admitted
from kijun.analysis.codes import Code
from kijun.analysis.run import Run, Task
from kijun.analysis.uncertainty.attachment import Uncertainty
from kijun.analysis.uncertainty.settings import FOSM
from kijun.arrays import Mask
from kijun.compiler.definitions import formula_of
from kijun.compiler.factors import check_selectors, rules_of, selects
from kijun.compiler.nodes import SIDES, side
from kijun.compiler.plan import Duty, Factor
from kijun.errors import Problems, refuse, suggest
from kijun.spec.calibration import Aim, Recipe
from kijun.spec.edition import FactorRow
from kijun.spec.yaml_tree import Scalar

_NEEDS = {
    "weights": ("design-point",),
    "alpha": ("sensitivity", "sensitivity-lognormal"),
    "fractile": ("fractile",),
}
"""The derivations that each key means something to."""


@dataclass(frozen=True)
class Place:
    """Where a factor sits."""

    target: Scalar
    """As a factor row writes it."""
    node: str
    on_tangent: bool
    fixed: float | None


@dataclass(frozen=True, eq=False)
class Job:
    """One check in one situation."""

    check: str
    situation: str
    designs: Mask
    aim: Aim
    places: tuple[Place, ...]
    pieces: tuple[Piece, ...]
    kept: tuple[Factor, ...]
    """The reference's rows that stay: those that set a value, and, unless the recipe lists its
    own factors, those that vary from design to design."""

    @property
    def name(self) -> str:
        return f"{self.check} ({self.situation})"


def jobs_of(run: Run, uncertainty: Uncertainty, recipe: Recipe, solve: str) -> list[Job]:
    """The checks that the reference edition has a rule for."""
    (code,), problems = run.codes, Problems()
    check_selectors(code.compiled.program, recipe.by_check, ())
    ((_, tasks, _),) = admitted(run, [solve])
    ruled = [task for task in tasks if not task.duty.no_rule]
    made = {task.duty.check for task in ruled}
    for name in (*recipe.check, *recipe.by_check) if ruled else ():
        if name not in made and name in (run.checks or (name,)):
            problems.add(refuse(f"{code.plan.name} does not size `{name}` here", name.at))
    if not ruled:
        raise refuse(f"{code.plan.name} has no rule to size by: {tasks[0].duty.no_rule}")
    jobs = []
    for task in ruled:
        with problems.catching():
            jobs.append(_job(run, uncertainty, recipe, task, solve))
    problems.raise_any()
    for owner in (recipe, *(aim for key, aim in recipe.by_check.items() if key in made)):
        for key in ("factors", "fixed"):
            own = [job for job in jobs if getattr(job.aim, key) is getattr(owner, key)]
            used = {place.target for job in own for place in job.places}
            for name in (name for name in getattr(owner, key) if own and name not in used):
                checks = " or ".join(dict.fromkeys(job.check for job in own))
                problems.add(refuse(f"`{name}` has no effect on {checks}", name.at))
    problems.raise_any()
    return jobs


def _job(run: Run, uncertainty: Uncertainty, recipe: Recipe, task: Task, solve: str) -> Job:
    (code,), duty, aim = run.codes, task.duty, recipe
    check = duty.check or ""
    if own := recipe.by_check.get(Scalar(check)):
        aim = recipe.model_copy(update={key: getattr(own, key) for key in own.model_fields_set})
    rows = _rows_in_force(code, duty)
    plain = [row for row in rows if row.combination is None]
    stay = {r.target for r in plain if r.operation == "set" or (not aim.factors and _varies(r))}
    usual = [Scalar(r.target) for r in rows if r.target not in stay and r.operation != "set"]
    sides = [Scalar(name) for name in SIDES if not stay & {name, side(check, name)}]
    named = dict.fromkeys([*(aim.factors or usual or sides), *aim.fixed])
    places = tuple(_places(code, duty, list(named), aim.fixed))
    if all(place.fixed is not None for place in places):
        raise refuse(f"no factor is left to derive for `{check}`", aim.at, "list some in `factors`")
    _check_keys(aim, uncertainty, list(named))
    if aim.derive != "least-squares":
        for place in (place for place in places if place.fixed is None):
            node = uncertainty.code.plan.nodes.get(place.node)
            if node is None or node.type.rows:
                why = (
                    "has a value for each row" if node else "is the edition's, and not the model's"
                )
                message = f"`{place.target}` {why}, so it has no one design value"
                raise refuse(message, place.target.at, "use `derive: least-squares`")
    pieces = pieces_of(run, duty.situation, task.designs, aim.groups, solve)
    kept = tuple(row for row in plain if row.target in stay and row.target not in named)
    return Job(check, duty.situation, np.array(task.designs), aim, places, pieces, kept)


def _varies(row: Factor) -> bool:
    return row.when is not None or bool(formula_of(Scalar(row.value)).names)


def _rows_in_force(code: Code, duty: Duty) -> list[Factor]:
    nodes = (case.graph.nodes[name] for case in duty.cases for name in case.graph.steps(case.roots))
    targets = {applied.factor.target for node in nodes for applied in node.factors}
    return [
        row
        for row in code.plan.factors
        if row.target in targets
        and selects(row.checks, duty.check)
        and selects(row.situations, duty.situation)
    ]


def _places(
    code: Code, duty: Duty, targets: Sequence[Scalar], fixed: Mapping[Scalar, float]
) -> Iterator[Place]:
    """Those of the targets that the check depends on."""
    reached = code.plan.situations[duty.situation].graph.steps(duty.cases[0].roots)
    row = FactorRow.model_validate({"check": duty.check, "target": targets, "value": "1"})
    seen: dict[str, Scalar] = {}
    for target, rule in zip(targets, rules_of(code.compiled.program, row, 0, ""), strict=True):
        node = rule.node(duty.check)
        if (first := seen.setdefault(node, target)) is not target:
            raise refuse(f"`{node}` is given two factors", target.at, also=[first.at])
        if node in reached:
            yield Place(target, node, rule.on_tangent, fixed.get(target))


def _check_keys(aim: Recipe, uncertainty: Uncertainty, targets: Sequence[str]) -> None:
    """A key that would be ignored is refused."""
    for key, derivations in _NEEDS.items():
        stated = getattr(aim, key) != Aim.model_fields[key].default
        if stated and aim.derive not in derivations:
            hint = f"it belongs to `derive: {derivations[0]}`"
            raise refuse(f"`{key}` means nothing to `derive: {aim.derive}`", aim.at, hint)
    if aim.design_point == "sampled" and aim.derive != "design-point":
        raise refuse("`design_point: sampled` belongs to `derive: design-point`", aim.at)
    if aim.method in FOSM and (aim.weights or aim.design_point == "sampled"):
        raise refuse(f"`{aim.method}` has no likelihood to weight or to sample", aim.at)
    statistics = uncertainty.statistics
    variables = [each.name for each in statistics.nodes]
    for names, known, kind in (
        (aim.weights, variables, "variable"),
        (aim.alpha, targets, "factor"),
    ):
        for name in (name for name in names if name not in known):
            raise refuse(f"`{name}` is no {kind} here", name.at, suggest(name, known, f"{kind}s"))
    correlated = {name for each in statistics.correlations for name in (each.first, each.second)}
    for name in (n for n in aim.weights if n in correlated and aim.design_point != "sampled"):
        message = f"`{name}` is correlated, so FORM cannot weight its density alone"
        raise refuse(message, name.at, "add `design_point: sampled`")
