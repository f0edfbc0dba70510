"""A step of a study: a population, its sizes, and the columns that claims can read."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from kijun.analysis.calibration.trials import with_values
from kijun.analysis.check import check_run
from kijun.analysis.codes import Code
from kijun.analysis.evaluate import evaluate_run
from kijun.analysis.run import Run
from kijun.analysis.size import size_run
from kijun.analysis.studies.columns import Column, numbers, single, written_column
from kijun.analysis.studies.scatter import Scatter
from kijun.analysis.studies.workspace import Workspace
from kijun.analysis.troubles import trouble_notes
from kijun.arrays import Floats
from kijun.compiler.nodes import Node
from kijun.errors import refuse, suggest
from kijun.files.headers import split_unit
from kijun.spec.study import Step
from kijun.text import Label, Note

_RESULTS = {"beta": "reliability.beta", "pf": "reliability.pf", "utilisation": "check.utilisation"}
_OF_SCATTER = ("reliability", "alpha", "point", "mean", "std")


@dataclass(frozen=True, eq=False)
class StepResult:
    """What the claims had computed of a step, for charts. Arrays have an entry for each id."""

    name: str
    edition: str | None
    check: str | None
    ids: Sequence[str]
    solved: Node | None
    size: Floats | None
    """In SI. None unless the step solved for it itself."""
    beta: Floats | None


@dataclass(eq=False)
class Population:
    name: str
    step: Step
    """With the keys that it inherits."""
    workspace: Workspace
    given: Run
    """The designs as they were read."""
    sized_by: "Population | None"
    """The step whose sizes it keeps."""

    @cached_property
    def sizes(self) -> Mapping[str, Floats]:
        """The inputs that were solved for, here or in the steps that this one is from."""
        sizes, ids = dict[str, Floats](), self.given.designs.ids
        if source := self.sized_by:
            positions = {name: index for index, name in enumerate(source.given.designs.ids)}
            rows = [positions[name] for name in ids]
            # A value that is the source's own object was inherited, and not set since.
            changed = (k for k, v in self.step.set.items() if source.step.set.get(k) is not v)
            own = {self.step.solve, *(split_unit(name)[0] for name in changed)}
            sizes = {key: value[rows] for key, value in source.sizes.items() if key not in own}
        if solve := self.step.solve:
            result = size_run(with_values(self.given, sizes), str(solve), self.step.step)
            (sizing,) = result.sizings
            self._note(result.notes, solve, sizing.reasons)
            sizes[str(solve)] = sizing.value
        return sizes

    @cached_property
    def run(self) -> Run:
        return with_values(self.given, self.sizes)

    @cached_property
    def scatter(self) -> Scatter:
        return Scatter(self.name, self.step, self.workspace, self.given, lambda: self.sizes)

    def so_far(self) -> StepResult | None:
        """Its sizes and β, as far as they are known. Nothing more is computed."""
        known, (code,), solve = vars(self), self.given.codes, self.step.solve
        size = self.sizes[solve] if solve and "sizes" in known else None
        beta = self.scatter.known_beta() if "scatter" in known else None
        if size is None and beta is None:
            return None
        check, solved = ", ".join(self.given.checks) or None, code.plan.nodes.get(solve or "")
        ids = self.given.designs.ids
        return StepResult(str(self.name), code.plan.name, check, ids, solved, size, beta)

    def column(self, name: str) -> Column:
        nodes, ids = self.given.codes[0].plan.nodes, self.given.designs.ids
        if name in _RESULTS and name in nodes and (self.step.method or name == "utilisation"):
            hint = f"write `{self.name}.value.{name}` or `{self.name}.{_RESULTS[name]}`"
            raise refuse(f"`{name}` is both a result and a name of the model", help=hint)
        if name in nodes:
            return self._node(name, factored=False)
        carried = {split_unit(header)[0]: header for header in self.given.designs.carried}
        if name in carried and not (name in _RESULTS and self.step.method):
            return written_column(carried[name], self.given.designs.carried[carried[name]], ids)
        kind, _, rest = _RESULTS.get(name, name).partition(".")
        if kind in _OF_SCATTER and rest:
            return self.scatter.column(kind, rest)
        if kind in ("design", "check") and not (self.step.edition or self.step.factors):
            raise refuse(f"`{name}` needs an edition", help=f"give `{self.name}` an `edition`")
        if kind in ("value", "design") and rest:
            return self._node(rest, factored=kind == "design")
        if (kind, rest) == ("check", "utilisation"):
            return numbers(self._utilisation, ids)
        known = [*_RESULTS, *carried, *(n for n, node in nodes.items() if node.role != "internal")]
        raise refuse(f"the step `{self.name}` has no column `{name}`", help=suggest(name, known))

    def _node(self, name: str, factored: bool) -> Column:
        node = single(self.given.codes[0], name)
        compute = partial(self._values, node, factored)
        return Column(node.type, node.unit, compute, self.given.designs.ids)

    def _values(self, node: Node, factored: bool) -> Floats:
        (code,) = self.run.codes
        # Without duties, a plan has only its situations' characteristic values.
        code = code if factored else Code(replace(code.plan, duties=()), code.compile)
        result = evaluate_run(replace(self.run, codes=(code,)), [node.name])
        values, seen = np.full(len(self.run.designs), np.nan), np.zeros(len(self.run.designs), bool)
        self._note(result.notes)
        for each in result.evaluations:
            if (seen & (designs := each.context.designs)).any():
                hint = f"give the step `{self.name}` one `situation`, and one `check`"
                raise refuse(f"`{node.name}` has more than one value here", help=hint)
            seen |= designs
            values[designs] = each.arrays[node.name][designs]
            self._note((), node.name, each.reasons.get(node.name, {}))
        return values

    def _utilisation(self) -> Floats:
        result = check_run(self.run)
        self._note(result.notes)
        largest = np.full(len(self.run.designs), -np.inf)
        for each in result.outcomes:
            own = np.where(each.undefined, np.nan, each.balance.utilisation)
            largest = np.where(each.designs, np.maximum(largest, own), largest)
            why = {int(i): each.reason(int(i)) or Label("") for i in np.flatnonzero(each.undefined)}
            self._note((), "utilisation", why)
        return np.where(np.isinf(largest), np.nan, largest)

    def _note(
        self, notes: Iterable[Note], name: str = "", reasons: Mapping[int, Label] | None = None
    ) -> None:
        self.workspace.note(notes)
        subject = f"{self.name}.{name}"
        self.workspace.note(trouble_notes(subject, reasons or {}, self.given.designs.ids))
