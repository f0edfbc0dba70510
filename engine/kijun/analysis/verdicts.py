"""The one place where numbers become a verdict."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from kijun.arrays import Floats, Ints, Mask
from kijun.compiler.evaluator import FLAT_BLOCK
from kijun.compiler.plan import Case, Duty

Verdict = Literal["pass", "fail", "undefined"]
TOLERANCE = 1e-9
"""A check passes if the resistance falls short of the load by no more than this, relatively."""


@dataclass(frozen=True, eq=False)
class Balance:
    """The two sides of a check in SI, or else its margin and the margin's largest term."""

    first: Floats
    second: Floats
    has_sides: bool
    case: Ints | None = None
    """Where there are several combinations: the one that governs each design."""

    @cached_property
    def margin(self) -> Floats:
        with np.errstate(all="ignore"):
            return self.first - self.second if self.has_sides else self.first

    @cached_property
    def defined(self) -> Mask:
        return self._in_blocks(lambda part: np.isfinite(part.margin))

    def passes(self, tolerance: float = TOLERANCE) -> Mask:
        return self._in_blocks(lambda part: part._passes(tolerance))

    def _in_blocks(self, test: Callable[["Balance"], Mask]) -> Mask:
        """Many designs then need no array of margins, whose pages cost more than the test."""
        if len(self.first) <= FLAT_BLOCK:
            return test(self)
        blocks = (slice(i, i + FLAT_BLOCK) for i in range(0, len(self.first), FLAT_BLOCK))
        parts = (Balance(self.first[b], self.second[b], self.has_sides) for b in blocks)
        return np.concatenate([test(part) for part in parts])

    def _passes(self, tolerance: float) -> Mask:
        with np.errstate(all="ignore"):
            least = np.abs(self.second)
            least *= -tolerance
            enough = self.defined & (self.margin >= least)
        return enough & (self.first >= 0) if self.has_sides else enough

    @cached_property
    def utilisation(self) -> Floats:
        """Load ÷ resistance. NaN for a margin, and where the resistance is not positive."""
        if not self.has_sides:
            return np.full(self.first.shape, np.nan)
        with np.errstate(all="ignore"):
            ratio = self.second / self.first
        meaningful = self.defined & (self.first > 0)
        return ratio if meaningful.all() else np.where(meaningful, ratio, np.nan)


def balance_slots(duty: Duty) -> list[int]:
    """What `balance` needs evaluated."""
    return [slot for case in duty.cases for slot in _pair(case)]


def _pair(case: Case) -> Sequence[int]:
    slots = (case.resistance, case.load, case.margin, case.scale)
    return [slot for slot in slots if slot is not None]


def balance(duty: Duty, values: Iterator[Floats]) -> Balance:
    """The worst combination of each design. It takes the values of `balance_slots` in turn."""
    each = [Balance(next(values), next(values), case.margin is None) for case in duty.cases]
    if len(each) == 1:
        return each[0]
    worst = np.argmax([_badness(one) for one in each], axis=0)
    first, second = np.array([[one.first, one.second] for one in each])[
        worst, :, np.arange(len(worst))
    ].T
    return Balance(first, second, each[0].has_sides, worst)


def _badness(one: Balance) -> Floats:
    """Ranks combinations. NaN, for an undefined one, wins numpy's argmax."""
    if not one.has_sides:
        return np.where(one.defined, -one.margin, np.nan)
    without_resistance = np.where(one.passes(), -np.inf, np.inf)
    ranked = np.where(one.first > 0, one.utilisation, without_resistance)
    return np.where(one.defined, ranked, np.nan)
