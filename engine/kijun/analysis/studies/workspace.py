"""Loads what a study names, each thing once, and keeps account of it for the provenance."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from kijun.analysis.codes import Code
from kijun.analysis.result import Provenance
from kijun.analysis.run import Run
from kijun.analysis.troubles import shared
from kijun.analysis.uncertainty.attachment import Uncertainty
from kijun.analysis.uncertainty.settings import Settings, whole
from kijun.compiler.compile import compile_specs
from kijun.compiler.factors import check_selectors
from kijun.compiler.inputs import value_term
from kijun.errors import Problems, placed, refuse, suggest
from kijun.files.designs import Designs, read_designs
from kijun.files.headers import split_unit
from kijun.spec.calibration import Analysed
from kijun.spec.catalogue import Catalogue, Reference
from kijun.spec.documents import Spec
from kijun.spec.edition import Edition, FactorRow
from kijun.spec.fingerprint import Fingerprint
from kijun.spec.study import Study
from kijun.spec.yaml_tree import Scalar
from kijun.text import Note
from kijun.version import FORMAT

Lineage = tuple[Spec[Any], ...]
_Part = TypeVar("_Part", bound=Analysed)


@dataclass
class Workspace:
    catalogue: Catalogue
    study: Spec[Study] | None = None
    """Paths and ids start from its file."""
    seed: int = 0
    has_drawn: bool = False
    _codes: dict[tuple[object, ...], Code] = field(default_factory=dict)
    _sources: dict[Fingerprint, None] = field(default_factory=dict)
    _inputs: dict[Fingerprint, None] = field(default_factory=dict)
    _notes: dict[Note, None] = field(default_factory=dict)

    def models(self, reference: Reference) -> Lineage:
        return self.catalogue.ancestry(self.catalogue.load("model", reference, beside=self.study))

    def editions(self, models: Lineage, reference: Reference | None) -> Lineage:
        if reference is None:
            return ()
        spec = self.catalogue.load("edition", reference, models=models, beside=self.study)
        return self.catalogue.ancestry(spec, models)

    def code(self, models: Lineage, editions: Lineage = (), rows: Sequence[FactorRow] = ()) -> Code:
        """A model under an edition, with some factor rows laid over it."""
        key = (*(spec.fingerprint for spec in (*models, *editions)), *map(id, rows))
        if key not in self._codes:
            layer = (_layer(models, editions, rows),) if rows else ()
            compiled = compile_specs(self.catalogue, models, (*editions, *layer))
            self._codes[key] = Code(compiled.plan, lambda: compiled)
            made = [each.fingerprint for each in layer]
            self._sources |= dict.fromkeys(s for s in compiled.plan.sources if s not in made)
        return self._codes[key]

    def run(self, code: Code, part: Analysed) -> Run:
        """The designs of a step or a calibration, narrowed as it says."""
        situations = (part.situation,) if part.situation else ()
        check_selectors(code.compiled.program, part.check, situations)
        numbers = [each.name for each in code.plan.fields if each.kind == "number"]
        if part.solve and part.solve not in numbers:
            hint = suggest(part.solve, numbers, "inputs")
            raise refuse(f"`{part.solve}` is no numerical input", part.solve.at, hint)
        if part.solve and part.step:
            program = code.compiled.program
            value_term(program.parse(part.step), program.node(part.solve), program.scope)
        designs = self._designs(code, part)
        self._inputs |= dict.fromkeys(designs.sources)
        checks, settings = tuple(map(str, part.check)), {str(k): v for k, v in part.set.items()}
        return Run(self.catalogue, (code,), designs, checks, tuple(map(str, situations)), settings)

    def uncertainty(self, run: Run, part: Analysed) -> Uncertainty:
        """Every edition is measured by the model's own formulas, as `compare` does."""
        plain = self.code(run.codes[-1].compiled.models)
        found = Uncertainty.of(
            run, plain, part.statistics, beside=self.study, changes=part.variables
        )
        self._sources |= dict.fromkeys(found.statistics.sources)
        return found

    def settings(self, part: Analysed) -> Settings:
        with placed(part.samples.at if part.samples else None):
            samples = whole("the number of samples", part.samples, 100) if part.samples else None
        return Settings(part.method or "auto", samples, self.seed, design_point=part.design_point)

    def note(self, notes: Iterable[Note]) -> None:
        """A study passes no design, so what an edition leaves unchecked does not concern it."""
        self._notes |= dict.fromkeys(n for n in notes if n.kind != "not-checked")

    @property
    def notes(self) -> tuple[Note, ...]:
        own = self.study.document.notes if self.study else ()
        stated = (Note("caution", text) for text in own)
        return shared((*stated, *self.catalogue.notes, *self._notes))

    @property
    def provenance(self) -> Provenance:
        own = (self.study.fingerprint,) if self.study else ()
        seed = self.seed if self.has_drawn else None
        return Provenance((*own, *self._sources), tuple(self._inputs), seed=seed)

    def _designs(self, code: Code, part: Analysed) -> Designs:
        source, plan = part.designs, code.plan
        if isinstance(source, Scalar) and source.at and self.study:
            at, source = source.at, self.study.path.parent / source
            if not source.is_file():
                raise refuse(f"there is no file `{source}`", at, "a path starts at this folder")
        problems, inputs = Problems(), [each.name for each in plan.fields]
        for name in (n for n in part.set if n.at and split_unit(n)[0] not in inputs):
            hint = suggest(name, inputs, "inputs")
            problems.add(refuse(f"`{name}` is not an input", name.at, hint))
        problems.raise_any()
        computed = {name for name, node in plan.nodes.items() if node.role != "input"}
        settings = {str(name): value for name, value in part.set.items()}
        designs = read_designs(source, plan.fields, settings=settings, other_names=computed)
        return narrowed(designs, part.only)


def narrowed(designs: Designs, only: Sequence[Scalar]) -> Designs:
    """The designs with these ids; all of them if none is named."""
    if not only:
        return designs
    positions = {name: index for index, name in enumerate(designs.ids)}
    for name in (name for name in only if name not in positions):
        raise refuse(f"there is no design `{name}`", name.at, suggest(name, positions, "ids"))
    return designs.only([positions[name] for name in dict.fromkeys(only)])


def inherit(part: _Part, parent: _Part) -> _Part:
    """The parent's keys, changed by those that the part gives."""
    own = {key: getattr(part, key) for key in part.model_fields_set}
    if "variables" in own:
        own["variables"] = parent.variables | part.variables
    if "set" in own:  # `B [m]` and `B` are one input
        again = {split_unit(name)[0] for name in part.set}
        kept = {k: v for k, v in parent.set.items() if split_unit(k)[0] not in again}
        own["set"] = kept | part.set
    merged = parent.model_copy(update=own)
    merged._at = part.at
    return merged


def with_defaults(part: _Part, study: Study) -> _Part:
    """The keys that the top of a study gives for all that use its own model."""
    keys = ("designs", "situation", "statistics")
    return part.model_copy(update={k: getattr(study, k) for k in keys if getattr(part, k) is None})


def _layer(models: Lineage, editions: Lineage, rows: Sequence[FactorRow]) -> Spec[Edition]:
    name = f"{editions[-1].fingerprint.name} (modified)" if editions else "factors of the study"
    header = {"format": str(FORMAT), "kind": "edition", "model": models[-1].fingerprint.name}
    document = Edition.model_validate(header | {"id": name, "factors": rows})
    digest = hashlib.sha256(repr(rows).encode()).hexdigest()
    return Spec(document, Path(name), Fingerprint(name, digest, "edition"))
