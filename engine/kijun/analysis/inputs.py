"""Designs as one plan sees them: evaluating slots, and finding why one is undefined."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from weakref import WeakKeyDictionary

import numpy as np

from kijun.arrays import Floats, Ints, Mask
from kijun.compiler.causes import find_causes
from kijun.compiler.evaluator import Evaluator, select
from kijun.compiler.hoisting import hoisted
from kijun.compiler.plan import Plan
from kijun.compiler.tape import Tape, with_constants
from kijun.errors import KijunError, Problem
from kijun.files.designs import Designs
from kijun.formula.types import rows_key
from kijun.text import Label

_Settled = tuple[tuple[str, float], ...]
_screened: WeakKeyDictionary[Designs, dict[object, list[bool]]] = WeakKeyDictionary()
"""The editions of a run mostly set the same limits on its designs."""


@dataclass(frozen=True, eq=False)
class Inputs:
    """The arrays that a plan's tape reads."""

    plan: Plan
    designs: Designs
    free: Collection[str] = ()
    """Inputs that the analysis supplies itself. They count as given."""

    def __len__(self) -> int:
        return len(self.designs)

    def given(self, name: str) -> bool | Mask:
        """Where an input has a value: everywhere, nowhere, or as the mask says."""
        values = self.designs.values
        if name in self.free:
            return True
        if name not in values and rows_key(name) not in values:
            return False
        return ~self.designs.blanks[name] if name in self.designs.blanks else True

    def array(self, key: str) -> Floats:
        """The array of a tape's input. One that no design gives is NaN, in its usual shape."""
        if key.endswith("?"):
            return np.asarray(self.given(key[:-1]), dtype=np.float64)
        if key in self.designs.values and key not in self.free:
            return self.designs.values[key]
        type = self.plan.nodes[key].type
        pairs = (1, 2) if type.kind in ("points", "record") else ()
        return np.full((1, *((1,) if type.rows else ()), *pairs), np.nan)

    def bind(self, slots: Sequence[int], tape: Tape | None = None) -> "Calculation":
        """Prepare slots for these designs. A default that all take, or none, costs nothing."""
        wanted = tape or self.plan.tape, tuple(slots)
        general = _general(*wanted)
        return self._calculation(_special(*wanted, self._settled(general.inputs)))

    def bound(self, general: Evaluator, open_keys: Collection[str] = ()) -> "Calculation":
        """The same for an evaluator, of which the caller supplies the inputs `open_keys`."""
        settled = self._settled(key for key in general.inputs if key not in open_keys)
        return self._calculation(with_constants(general, dict(settled)), open_keys)

    def _settled(self, keys: Iterable[str]) -> _Settled:
        """The questions `name?` that have one answer for all designs."""
        answers = ((key, self.given(key[:-1])) for key in keys if key.endswith("?"))
        return tuple((key, float(given)) for key, given in answers if isinstance(given, bool))

    def _calculation(self, evaluator: Evaluator, open_keys: Collection[str] = ()) -> "Calculation":
        arrays = {key: self.array(key) for key in evaluator.inputs if key not in open_keys}
        return Calculation(self, evaluator, arrays)


# A tape only grows, so what is made of its slots holds for every later call.
@lru_cache(maxsize=128)
def _general(tape: Tape, slots: tuple[int, ...]) -> Evaluator:
    return tape.evaluator(slots)


@lru_cache(maxsize=128)
def _special(tape: Tape, slots: tuple[int, ...], settled: _Settled) -> Evaluator:
    return with_constants(_general(tape, slots), dict(settled))


@dataclass(frozen=True, eq=False)
class Calculation:
    inputs: Inputs
    evaluator: Evaluator
    arrays: Mapping[str, Floats]

    def __call__(
        self, designs: Ints | None = None, free: Mapping[str, Floats] | None = None
    ) -> list[Floats]:
        """Each output, for all designs or some. `free` has a value for each of those."""
        arrays = self.arrays if designs is None else select(self.arrays, designs)
        count = len(self.inputs if designs is None else designs)
        return self.evaluator.over_designs({**arrays, **(free or {})}, count)

    def where(self, holds: Callable[[Floats], Mask], among: Sequence[Mask]) -> list[Mask]:
        """For each output, the designs among some for which it meets a test."""
        values = self.evaluator.over_designs(self.arrays, len(self.inputs), keep_scalars=True)
        return [narrowed(each, holds(value)) for each, value in zip(among, values, strict=True)]

    def ever_false(self) -> list[bool]:
        """For each output, whether it is zero for any design."""
        known = _screened.setdefault(self.inputs.designs, {})
        if (key := (self.evaluator, *self.inputs.free)) in known:
            return known[key]
        found = [False] * len(self.evaluator.outputs)

        def look(_: slice, values: list[Floats]) -> None:
            for index, value in enumerate(values):
                if (value == 0).any():
                    found[index] = True

        self.evaluator.in_blocks(self.arrays, len(self.inputs), look)
        known[key] = found
        return found

    def causes(self, designs: Ints, free: Mapping[str, Floats] | None = None) -> list[Label]:
        """For each of these designs, why an output is undefined. A faulty spec is refused."""
        arrays = {**select(self.arrays, designs), **(free or {})}
        reasons, which = find_causes(self.evaluator, arrays, np.arange(len(designs)))
        faults = []
        for number, reason in enumerate(reasons):
            if reason.fatal:
                index = int(designs[np.argmax(which == number)])
                message = f"{reason.text} for design {self.inputs.designs.ids[index]}"
                at = self.inputs.designs.locate(index, "")
                hint = "exactly one row must hold for every design"
                faults.append(Problem(message, at, hint, also=reason.places))
        if faults:
            raise KijunError(*faults)
        return [reasons[number].text for number in which]


def narrowed(designs: Mask, condition: Mask) -> Mask:
    """`designs & condition`, with no pass over the designs where one answer holds for all."""
    if np.ndim(condition):
        return designs & condition
    return designs if condition else np.zeros(len(designs), dtype=bool)


def left_out(masks: Iterable[Mask], count: int) -> Mask:
    """The designs that are in none of the masks."""
    left = np.ones(count, dtype=bool)
    for mask in masks:
        left &= ~mask
    return left


def together(
    calculations: Sequence[Calculation], free: Mapping[str, Floats] | None = None
) -> list[list[Floats]]:
    """The outputs of calculations on the same designs, with what they share computed once.

    An output that depends on no design is a single number.
    """
    parts, arrays = [], dict[str, Floats]()
    for each in calculations:
        own = {**each.arrays, **(free or {})}
        # What no design gives has the shape that each plan expects of it.
        names = {key: f"{key} {np.shape(array)}" for key, array in own.items()}
        arrays |= {names[key]: array for key, array in own.items()}
        parts.append((each.evaluator, tuple(names.items())))
    evaluator = _merged(tuple(parts))
    values = iter(evaluator.over_designs(arrays, len(calculations[0].inputs), keep_scalars=True))
    return [[next(values) for _ in each.evaluator.outputs] for each in calculations]


@lru_cache(maxsize=16)
def _merged(parts: tuple[tuple[Evaluator, tuple[tuple[str, str], ...]], ...]) -> Evaluator:
    """One evaluator from several, each with the names that its inputs take."""
    tape, outputs = Tape(), list[int]()
    for evaluator, names in parts:
        outputs += tape.inline(evaluator, {key: tape.input(name) for key, name in names})
    merged = tape.evaluator(outputs)
    return hoisted(merged, merged.inputs)
