"""`reliability`: β and the failure probability of every check, for every design."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Unpack

import numpy as np

from kijun.analysis.check import flagged
from kijun.analysis.codes import as_list
from kijun.analysis.result import DesignResult
from kijun.analysis.run import Options, Run, flag_notes, prepare
from kijun.analysis.uncertainty.assessment import Assessment, assess_checks, assess_systems
from kijun.analysis.uncertainty.attachment import Uncertainty
from kijun.analysis.uncertainty.settings import SAMPLING, Method, PointMethod, Settings
from kijun.analysis.values import plain
from kijun.arrays import Floats, Mask
from kijun.compiler.statistics import RandomNode
from kijun.errors import refuse
from kijun.files.designs import DesignSource
from kijun.spec.catalogue import Reference
from kijun.text import Label, Note, listing


@dataclass(frozen=True)
class ReliabilityRow:
    design: str
    check: str
    """`system` for the series system of the design's checks in one situation."""
    situation: str
    method: str
    """The one whose figure this is; for `auto`, the one that it settled on."""
    beta: float | None
    pf: float | None
    cov: float | None
    """Of the sampling that gave or confirmed Pf."""
    pf_lower: float | None
    pf_upper: float | None
    """With `pf_lower`, the 95% confidence bounds."""
    undefined: float | None
    """The probability of an undefined margin. It is part of Pf."""
    samples: int
    status: str
    """`ok`, or why not."""
    assumed: bool
    caution: str | None
    alpha: Mapping[str, float | None]
    """By variable: positive for a resistance. Empty if there is no design point."""
    design_point: Mapping[str, float | None]
    """Each random node's value there, in `units`."""
    units: Mapping[str, str]


@dataclass(frozen=True, eq=False)
class _Column:
    """One named value at the design points of an assessment."""

    name: str
    unit: str
    value: Floats
    alpha: Floats | None
    exists: Mask


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class ReliabilityResult(DesignResult[ReliabilityRow]):
    assessments: tuple[Assessment, ...]
    settings: Settings
    nodes: tuple[RandomNode, ...]

    @property
    def ok(self) -> bool:
        """Whether every figure can be used as it stands."""
        return all(each.estimate.ok.all() for each in self.assessments)

    @property
    def complete(self) -> bool:
        """Whether every row has a Pf, whatever its status says of it."""
        return not any(np.isnan(each.estimate.pf).any() for each in self.assessments)

    @property
    def statuses(self) -> Iterator[Label]:
        """Each `status` other than `ok`, in both languages."""
        for each in self.assessments:
            yield from map(each.status, np.flatnonzero(~each.estimate.ok).tolist())

    def rows_of(self, design: int) -> Iterator[ReliabilityRow]:
        for each, columns in zip(self.assessments, self._columns, strict=True):
            if each.designs[design]:
                yield self._row(each, columns, design)

    def table(self) -> Iterator[dict[str, Any]]:
        """A column for each α, and for each value of the design point with its unit."""
        for record in self.records():
            alpha, point, units = (record.pop(key) for key in ("alpha", "design_point", "units"))
            record |= {f"alpha.{name}": value for name, value in alpha.items()}
            for name, value in point.items():
                record[f"design_point.{name}" + f" [{units[name]}]" * bool(units[name])] = value
            yield record

    @cached_property
    def _columns(self) -> list[list[_Column]]:
        return [_point_columns(each) for each in self.assessments]

    def _row(self, found: Assessment, columns: Sequence[_Column], design: int) -> ReliabilityRow:
        entry, estimate = int(found.entries[design]), found.estimate
        alpha: dict[str, float | None] = {}
        shown = [c for c in columns if c.exists[entry]] if found.points.found[entry] else []
        for node in self.nodes if shown else ():
            own = [c for c in shown if node.name == c.name.partition("[")[0]]
            values = {c.name: plain(c.alpha[entry]) for c in own if c.alpha is not None}
            if own or node.declared.distribution != "constant":
                alpha |= values or {str(node.name): 0.0}
        shown = [c for c in shown if np.isfinite(c.value[entry])]
        figures = (estimate.beta, estimate.pf, estimate.cov, estimate.lower, estimate.upper)
        beta, pf, cov, lower, upper = (plain(each[entry]) for each in figures)
        return ReliabilityRow(
            self.run.designs.ids[design],
            found.name,
            found.situation,
            str(estimate.method[entry]),
            beta,
            pf,
            cov,
            lower,
            upper,
            plain(estimate.undefined[entry]),
            int(estimate.samples[entry]),
            found.status(entry).en,
            *flagged(found.flags, design)[1:],
            alpha,
            {c.name: plain(c.value[entry]) for c in shown},
            {c.name: c.unit for c in shown},
        )


def _point_columns(found: Assessment) -> list[_Column]:
    model = found.model
    columns, everyone = [], np.ones(len(model.designs), dtype=bool)
    for attached, values in zip(model.attached, found.named_values, strict=True):
        name, unit = str(attached.random.name), attached.random.unit
        cells = values.reshape(len(values), -1) / unit.scale
        own = [(j, each) for j, each in enumerate(model.marginals) if each.attached is attached]
        for j, each in own:
            value = cells[:, min(each.row or 0, cells.shape[1] - 1)]
            if each.row is None and values.ndim > 1:  # one multiplier for all rows
                value = np.full(len(value), np.nan)
            columns.append(_Column(each.name, unit.text, value, found.alpha[:, j], each.exists))
        if values.ndim > 1 and not (own and attached.random.rows):
            for row, value in enumerate(cells.T, start=1):
                columns.append(_Column(f"{name}[{row}]", unit.text, value, None, everyone))
        elif not own:
            columns.append(_Column(name, unit.text, cells[:, 0], None, everyone))
    return columns


def reliability(
    model: Reference,
    designs: DesignSource = None,
    *,
    statistics: Reference | None = None,
    method: Method = "auto",
    samples: int | None = None,
    seed: int = 0,
    precision: float | None = None,
    system: bool = False,
    second_order: bool = False,
    design_point: PointMethod = "form",
    edition: Reference | int | None = None,
    **options: Unpack[Options],
) -> ReliabilityResult:
    """Find how likely each check is to fail, under the model's statistics or those named.

    `system` adds the series system of each design's checks. `edition` lends its formulas and
    defaults, but never its factors.
    """
    settings = Settings(method, samples, seed, precision, second_order, design_point)
    run = prepare_unfactored(model, designs, edition, options)
    uncertainty = Uncertainty.of(run, run.codes[0], statistics)
    tasks, notes = uncertainty.admitted_checks()
    found = assess_checks(uncertainty, tasks, settings)
    if system:
        found += list(assess_systems(uncertainty, tasks, settings, found))
    order = list(run.codes[0].plan.situations)
    found.sort(key=lambda each: order.index(each.situation))
    notes += assessment_notes(uncertainty, found, settings)
    return ReliabilityResult(
        run=run,
        assessments=tuple(found),
        settings=settings,
        nodes=uncertainty.statistics.nodes,
        notes=tuple(note for note in run.notes(notes) if note.kind != "edition"),
        provenance=uncertainty.provenance(
            run.provenance(), settings.seed if settings.draws else None
        ),
    )


def prepare_unfactored(
    model: Reference, designs: DesignSource, edition: Reference | int | None, options: Options
) -> Run:
    if options.get("factors") is not None:
        raise refuse("factors play no part here", help="the model is taken without any")
    if len(as_list(edition)) > 1:
        raise refuse("name one edition", help="`kijun compare --reliability` takes several")
    return prepare(model, designs, edition, **options)


def assessment_notes(
    uncertainty: Uncertainty, found: Sequence[Assessment], settings: Settings
) -> list[Note]:
    flags = (flag for each in found for flag in each.flags)
    notes = [*uncertainty.notes, *flag_notes(flags, uncertainty.run.designs.ids, None)]
    notes += unused_values(uncertainty)
    if settings.method not in SAMPLING:
        english = f"`{settings.method}` is an approximation, and no sampling has checked it here."
        japanese = f"`{settings.method}` は近似であり、サンプリングによる確認はしていません。"
        notes.append(Note("caution", Label(english, japanese)))
    if settings.draws and settings.samples is None and any(each.calls_solver for each in found):
        sampling = settings.sampling(with_solver=True)
        aim = f"a precision of {sampling.precision:.0%} and " * (settings.method == "auto")
        english = f"Each draw calls a solver, so {aim}{sampling.samples:,} samples are the default."
        japanese = f"試行ごとにソルバーを呼ぶため、試行回数の既定値は {sampling.samples:,} 回です。"
        notes.append(Note("caution", Label(english, japanese)))
    return notes


def unused_values(uncertainty: Uncertainty) -> list[Note]:
    """A given value that a distribution replaces would otherwise be dropped in silence."""
    nodes = uncertainty.statistics.nodes
    read = {
        str(name) for each in nodes for e in each.parameters.values() for name in e.free_symbols
    }
    replaced = [each.node.name for each in nodes if each.declared.replaces]
    names = listing([n for n in replaced if n in uncertainty.run.designs.values and n not in read])
    english = f"The statistics state the mean of {names}, so the given values are not used."
    japanese = f"{names} は統計量で平均値が与えられているため、入力値は用いません。"
    return [Note("input", Label(english, japanese))] if names else []
