"""What every verb starts from: the codes, the designs, and which checks concern which design."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypedDict

import numpy as np

from kijun.analysis.admission import admit, name_designs, require
from kijun.analysis.codes import Code, Factors, References, load_codes
from kijun.analysis.inputs import Inputs
from kijun.analysis.result import Provenance, Result
from kijun.analysis.troubles import shared
from kijun.arrays import Mask
from kijun.compiler.fields import Field
from kijun.compiler.plan import Duty, Plan, Remark
from kijun.errors import Problems, refuse, suggest
from kijun.files.designs import Designs, DesignSource, read_designs
from kijun.spec.catalogue import Catalogue, Reference
from kijun.text import Label, Note


class Options(TypedDict, total=False):
    """The keyword arguments that all verbs share."""

    factors: Factors | None
    """A factor table to lay over the last edition."""
    settings: Mapping[str, object] | None
    """Inputs that hold for all designs, such as `{"mu": 0.7, "surcharge": "20 kPa"}`."""
    join: DesignSource | Result[Any]
    """A table or a result whose columns are further inputs, matched to the designs by id."""
    check: str | Sequence[str] | None
    situation: str | Sequence[str] | None
    sheet: str | None
    encoding: str | None
    specs: Reference | Sequence[Reference]
    """Folders whose specs join the catalogue."""


@dataclass(frozen=True, eq=False)
class Task:
    """A duty, and the designs that it is carried out for."""

    duty: Duty
    designs: Mask


@dataclass(frozen=True, eq=False)
class Flag:
    """A remark that holds for some designs."""

    remark: Remark
    designs: Mask


@dataclass(frozen=True, eq=False)
class Run:
    catalogue: Catalogue
    codes: tuple[Code, ...]
    designs: Designs
    checks: tuple[str, ...] = ()
    situations: tuple[str, ...] = ()
    """What the user narrowed the run to; empty for everything."""
    settings: Mapping[str, object] = field(default_factory=dict)

    def inputs(self, code: Code, free: Collection[str] = ()) -> Inputs:
        return Inputs(code.plan, self.designs, free)

    def running(self, inputs: Inputs, problems: Problems) -> dict[str, Mask]:
        """The designs that each situation runs for. One that was asked for needs its inputs."""
        plan, everyone = inputs.plan, np.ones(len(inputs), dtype=bool)
        for name in self.situations:
            for each in (f for f in plan.fields if f.name in plan.situations[name].requires):
                require(inputs, each.name, each, everyone, problems)
        names = [name for name in plan.situations if name in (self.situations or plan.situations)]
        given = inputs.bind([plan.situations[name].given for name in names])
        masks = given.where(lambda flags: flags == 1, [everyone] * len(names))
        return {name: mask for name, mask in zip(names, masks, strict=True) if mask.any()}

    def tasks(self, inputs: Inputs, running: Mapping[str, Mask]) -> list[Task]:
        """The duties with a design to work on. Where it is unclear whether one applies, it does."""
        duties = [
            duty
            for duty in inputs.plan.duties
            if duty.situation in running and (not self.checks or duty.check in self.checks)
        ]
        concerns = inputs.bind([duty.concerns for duty in duties])
        masks = concerns.where(lambda flags: flags != 0, [running[d.situation] for d in duties])
        return [Task(duty, mask) for duty, mask in zip(duties, masks, strict=True) if mask.any()]

    def admitted_checks(self, inputs: Inputs) -> tuple[list[Task], list[Note]]:
        """The checks to make under one code, after its designs are found fit for them."""
        plan, problems = inputs.plan, Problems()
        if not plan.checks:
            raise refuse(f"the model `{plan.model.id}` has no checks", help="use `kijun eval`")
        running = self.running(inputs, problems)
        tasks = self.tasks(inputs, running)
        needs = [
            (
                [t.duty.concerns, *(c.graph[name] for c in t.duty.cases for name in c.roots)],
                t.designs,
            )
            for t in tasks
        ]
        notes = admit(inputs, needs, running, problems)
        problems.raise_any()
        return tasks, notes

    def provenance(self, seed: int | None = None) -> Provenance:
        specs = dict.fromkeys(each for code in self.codes for each in code.plan.sources)
        settings = {name: str(value) for name, value in self.settings.items()}
        return Provenance(tuple(specs), self.designs.sources, settings, seed)

    def notes(self, *more: Iterable[Note]) -> tuple[Note, ...]:
        """The notes of the files and the specs, and `more`. Editions share a note that is equal."""
        own = (note for code in self.codes for note in code.plan.notes)
        notes = [
            *self.catalogue.notes,
            *self.designs.notes,
            *(n for each in more for n in each),
            *own,
        ]
        return shared(notes)


def prepare(
    model: Reference,
    designs: DesignSource | Designs,
    editions: References,
    *,
    keep_original: bool = False,
    factors: Factors | None = None,
    settings: Mapping[str, object] | None = None,
    join: DesignSource | Result[Any] = None,
    check: str | Sequence[str] | None = None,
    situation: str | Sequence[str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    specs: Reference | Sequence[Reference] = (),
) -> Run:
    """Load the specs and read the designs."""
    catalogue = Catalogue(specs)
    codes = load_codes(catalogue, model, editions, factors, keep_original=keep_original)
    plans = [code.plan for code in codes]
    checks = selected(check, plans[0].checks, "check")
    situations = selected(situation, plans[0].situations, "situation")
    if not isinstance(designs, Designs):
        computed = {n for plan in plans for n, node in plan.nodes.items() if node.role != "input"}
        designs = read_designs(
            designs,
            fields_of(plans),
            settings=settings,
            sheet=sheet,
            encoding=encoding,
            other_names=computed,
        )
    if join is not None:
        from kijun.files import joining

        table = list(join.table()) if isinstance(join, Result) else join
        designs = joining.join(designs, table, fields_of(plans), encoding=encoding)
    return Run(catalogue, tuple(codes), designs, checks, situations, settings or {})


def selected(
    names: str | Sequence[str] | None, known: Collection[str], kind: str
) -> tuple[str, ...]:
    chosen = split_names(names)
    for name in chosen:
        if name not in known:
            raise refuse(f"the model has no {kind} `{name}`", help=suggest(name, known, f"{kind}s"))
    return chosen


def split_names(names: str | Sequence[str] | None) -> tuple[str, ...]:
    """Names given as a list, or joined by commas."""
    texts = [names] if isinstance(names, str) else names or ()
    return tuple(
        dict.fromkeys(filter(None, (n.strip() for text in texts for n in text.split(","))))
    )


def fields_of(plans: Sequence[Plan]) -> list[Field]:
    """The inputs of several editions of one model. An edition may add its own."""
    fields: dict[str, Field] = {}
    for plan in plans:
        for new in plan.fields:
            old = fields.setdefault(new.name, new)
            if (old.kind, old.unit, old.choices) != (new.kind, new.unit, new.choices):
                message = f"two editions declare the input `{new.name}` differently"
                raise refuse(message, plan.nodes[new.name].at, "run them one at a time")
    return list(fields.values())


def flag_notes(flags: Iterable[Flag], ids: Sequence[str], edition: str | None) -> list[Note]:
    """One note for each distinct remark, naming the designs unless it holds for all."""
    merged: dict[Note, Mask] = {}
    for flag in flags:
        note = Note(flag.remark.kind, flag.remark.text)
        merged[note] = merged[note] | flag.designs if note in merged else flag.designs
    notes = []
    for note, designs in merged.items():
        which = Label("", "") if designs.all() else name_designs(ids, designs)
        text = Label(note.text.en + which.en, note.text.get("ja") + (which.ja or ""))
        notes.append(Note(note.kind, text, edition))
    return notes
