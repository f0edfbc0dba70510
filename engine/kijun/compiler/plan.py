"""A model under one edition, compiled. It is plain data: running it needs only numpy.

Every `int` here is a slot of the plan's tape.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from kijun.compiler.fields import Field
from kijun.compiler.nodes import Function, Node
from kijun.compiler.tape import Tape
from kijun.errors import Location
from kijun.spec.fingerprint import Fingerprint
from kijun.text import Citation, Label, Note
from kijun.units import Unit

Operation = Literal["multiply", "divide", "set"]


@dataclass(frozen=True)
class Call:
    """A call of a library function, with its parameters and steps where they have one value."""

    function: str
    slots: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class Factor:
    """A factor row on one target, as written. An empty selector matches everything."""

    checks: tuple[str, ...]
    situations: tuple[str, ...]
    combination: str | None
    when: str | None
    target: str
    operation: Operation
    value: str
    label: Label | None = None
    citation: Citation = Citation()
    edition: str = ""
    at: Location | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Applied:
    """A factor at work on a node."""

    factor: Factor
    active: int
    """Whether this row is the one that holds for a design."""
    value: int
    uses: tuple[str, ...] = ()
    """The nodes that its condition and its value read."""


@dataclass(frozen=True)
class Remark:
    """What a result must say wherever `holds` is true."""

    kind: Literal["assumed", "caution", "scope"]
    text: Label
    holds: int


@dataclass(frozen=True)
class Computed:
    """One node in one graph."""

    slot: int
    """The design value: after the node's own factor."""
    unfactored: int
    uses: tuple[str, ...] = ()
    """The nodes that its formula reads, leaving out branches that can never be taken."""
    factors: tuple[Applied, ...] = ()
    remarks: tuple[Remark, ...] = ()
    calls: tuple[Call, ...] = ()
    guards: Mapping[str | Call, int] = field(default_factory=dict)
    """For the nodes and calls in a branch, such as a default: whether that branch is taken."""


@dataclass(frozen=True)
class Graph:
    """Every node of a model in one context, each after those that it uses."""

    nodes: Mapping[str, Computed]
    tape: Tape = field(compare=False)

    def __getitem__(self, name: str) -> int:
        return self.nodes[name].slot

    def steps(self, names: Iterable[str]) -> list[str]:
        """The names, and all that they depend on, in the order of calculation."""
        seen, stack = set(), list(names)
        while stack:
            if (name := stack.pop()) not in seen:
                seen.add(name)
                stack.extend(self.nodes[name].uses)
        return [name for name in self.nodes if name in seen]

    def taken(self, names: Iterable[str]) -> dict[str, int | None]:
        """For each step to the names: whether a design's branches lead to it. None for always."""
        paths: dict[str, list[int | None]] = {name: [None] for name in names}
        taken: dict[str, int | None] = {}
        for name in reversed(self.steps(list(paths))):
            taken[name] = self.either(paths[name])
            for used in self.nodes[name].uses:
                guard = self.nodes[name].guards.get(used)
                paths.setdefault(used, []).append(self._both(taken[name], guard))
        return dict(reversed(taken.items()))

    def remarks(self, names: Iterable[str]) -> list[Remark]:
        """The remarks of all that the names depend on, each for the designs that do."""
        return [
            remark
            if taken is None
            else replace(remark, holds=self.tape.emit("and", remark.holds, taken))
            for name, taken in self.taken(names).items()
            for remark in self.nodes[name].remarks
        ]

    def either(self, conditions: Sequence[int | None]) -> int | None:
        slots = [slot for slot in conditions if slot is not None]
        return self.tape.fold("or", slots) if len(slots) == len(conditions) else None

    def _both(self, first: int | None, second: int | None) -> int | None:
        if first is None or second is None:
            return second if first is None else first
        return self.tape.emit("and", first, second)


@dataclass(frozen=True)
class Case:
    """A check under one combination of factors. A check with a margin alone has no sides."""

    combination: str | None
    graph: Graph
    roots: tuple[str, ...]
    """The nodes that the verdict rests on."""
    resistance: int | None = None
    load: int | None = None
    margin: int | None = None
    scale: int | None = None
    """The largest term of a margin, to which the tolerance is relative."""
    beta: int | None = None
    """The reliability index, where the criterion is a target for it."""


@dataclass(frozen=True)
class Duty:
    """A check in a situation. In a model without checks, `check` is None."""

    check: str | None
    situation: str
    unit: Unit
    concerns: int
    """Whether a design is subject to it, given that the situation runs."""
    cases: tuple[Case, ...]
    no_rule: Label | None = None
    """Why the edition gives no verdict."""
    citation: Citation = Citation()
    """Of the edition's rule for the check."""
    factored: tuple[str, ...] = ()
    """Where its factors are all the rule there is: their nodes, of which a design must use one."""
    passed_over: tuple[str, ...] = ()
    """The targets of rows that are not applied, since the constants lead no branch to them."""


@dataclass(frozen=True)
class Situation:
    label: Label | None
    requires: tuple[str, ...]
    given: int
    """Whether a design gives the inputs that the situation requires."""
    graph: Graph
    """With characteristic values."""


@dataclass(frozen=True)
class Limit:
    """A condition that every design must meet: an input's range, or a model's constraint."""

    holds: int
    text: Label
    inputs: tuple[str, ...]
    """The inputs that it depends on. The first is the one to point at."""
    situation: str | None = None
    """None if it is the same in all."""
    bound: int | None = None
    """For a range: the limit itself."""
    sign: str = ""
    if_needed: bool = False
    """It holds only where the run reads the first of its inputs."""


@dataclass(frozen=True)
class Scope:
    """A part of the range that an edition is meant for."""

    when: str
    outside: Remark
    citation: Citation


@dataclass(frozen=True)
class Title:
    """What names a model or an edition to a reader."""

    id: str
    title: Label | None = None
    description: Label | None = None
    status: str | None = None
    """`standard`, `proposal`, `draft` or `modified`."""
    references: tuple[Label, ...] = ()
    lineage: tuple[str, ...] = ()
    """What it extends, the oldest first."""


@dataclass(frozen=True, eq=False)
class Plan:
    model: Title
    edition: Title | None
    tape: Tape
    fields: tuple[Field, ...]
    nodes: Mapping[str, Node]
    functions: Mapping[str, Function]
    checks: Mapping[str, Label | None]
    situations: Mapping[str, Situation]
    duties: tuple[Duty, ...]
    limits: tuple[Limit, ...]
    scope: Mapping[str, Scope]
    factors: tuple[Factor, ...]
    """The rows in force, after `extends`."""
    changed: tuple[str, ...]
    """The nodes whose formula or default the edition states."""
    outputs: tuple[str, ...]
    notes: tuple[Note, ...]
    sources: tuple[Fingerprint, ...]

    @property
    def name(self) -> str | None:
        """The edition, as results call it."""
        return self.edition.id if self.edition else None

    def called(self, duty: Duty) -> Label:
        """A check in its situation: by the names that options take, or in Japanese by labels."""
        check, situation = self.checks.get(duty.check or ""), self.situations[duty.situation].label
        japanese = [label.ja if label else None for label in (check, situation)]
        return Label(
            f"{duty.check} ({duty.situation})",
            f"{japanese[0] or duty.check}・{japanese[1] or duty.situation}",
        )
