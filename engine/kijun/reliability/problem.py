"""A limit state for many designs: what every method takes."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from kijun.arrays import Floats, Ints, Mask
from kijun.reliability.variables import Variables, stacked

BLOCK = 16_384
_STEP = 1e-5
_NOISY_STEP = 1e-2
"""In standard deviations."""

Margin = Callable[[Sequence[Floats], Ints], Floats]
"""Takes each variable's values, (D or 1, n), and the numbers of the D designs. The result must
broadcast to (D, n). It must be picklable to run on a cluster, and safe to call from threads."""

Gradient = Callable[[Sequence[Floats], Ints], Sequence[Floats]]
"""Takes the same, and gives the margin's derivative with respect to each variable."""


class JointGradient(ABC):
    """A gradient that finds the margin on its way."""

    @abstractmethod
    def with_margin(self, x: Sequence[Floats], designs: Ints) -> Sequence[Floats]:
        """The margin, and then its derivatives."""

    def __call__(self, x: Sequence[Floats], designs: Ints) -> Sequence[Floats]:
        return self.with_margin(x, designs)[1:]


@dataclass(frozen=True)
class Problem:
    """A design fails where margin + shift is below zero or undefined."""

    variables: Variables
    margin: Margin
    designs: Ints
    """The number by which the callables know each design. A design may appear several times."""
    shift: Floats
    gradient: Gradient | None = None
    """Without it, central differences are used."""
    block: int = BLOCK
    """Points evaluated at a time. A costly or wide margin takes a smaller one."""
    noisy: bool = False
    """The margin comes from a numerical search, and is smooth only above that one's tolerance."""

    @classmethod
    def of(
        cls,
        variables: Variables,
        margin: Margin,
        count: int = 1,
        gradient: Gradient | None = None,
        block: int = BLOCK,
    ) -> Self:
        """A problem for the designs 0 to `count` − 1."""
        block = max(16, min(block, 128 * BLOCK // len(variables)))
        return cls(variables, margin, np.arange(count), np.zeros(count), gradient, block)

    def __len__(self) -> int:
        return len(self.designs)

    def take(self, rows: Ints) -> Self:
        """The problem for some of its designs, by position."""
        variables = self.variables.take(rows)
        return replace(
            self, variables=variables, designs=self.designs[rows], shift=self.shift[rows]
        )

    def chunks(self, points: int, blocks: int = 2) -> Iterator[tuple[Ints, Self]]:
        """Groups of designs that fill so many blocks at so many points each."""
        size = max(1, blocks * self.block // max(1, points))
        for start in range(0, len(self), size):
            rows = np.arange(start, min(start + size, len(self)))
            yield rows, self if len(rows) == len(self) else self.take(rows)

    def shifted(self, shift: ArrayLike) -> Self:
        """The limit state moved in parallel: Z = R − S + shift. A positive shift lowers Pf."""
        return replace(self, shift=self.shift + np.asarray(shift, dtype=np.float64))

    def opposite(self) -> Self:
        """The problem that fails where this one is safe."""
        gradient = self.gradient and _OppositeGradient(self.gradient)
        margin = _OppositeMargin(self.margin)
        return replace(self, margin=margin, gradient=gradient, shift=-self.shift)

    def at_values(self, x: Sequence[Floats]) -> Floats:
        """The margin, (D, n), at given values of the variables."""
        with np.errstate(all="ignore"):
            margin = self.margin(x, self.designs)
            if self.shift.any():
                margin = margin + self.shift[:, None]
        return np.broadcast_to(margin, (len(self), x[0].shape[1]))

    def at(self, u: Floats) -> Floats:
        """The margin, (D, n), at points (D or 1, k, n) of standard space."""
        count = u.shape[2]
        if count > self.block:
            parts = [self.at(u[..., i : i + self.block]) for i in range(0, count, self.block)]
            return np.concatenate(parts, axis=1)
        if len(self) * count <= 2 * self.block:
            return self.at_values(self.variables.values(u))
        chunks = self.chunks(count)
        return np.concatenate([part.at(u if len(u) == 1 else u[rows]) for rows, part in chunks])

    def at_origin(self) -> Floats:
        """The margin, (D,), where every variable has its median."""
        return self.at(np.zeros((1, len(self.variables), 1)))[:, 0]

    def gradient_at_values(self, x: Sequence[Floats]) -> Floats:
        """The margin's derivative with respect to each variable, (D, k, n)."""
        with np.errstate(all="ignore"):
            slopes = self.gradient(x, self.designs) if self.gradient else self._differences(x)
        shape = (len(self), x[0].shape[1])
        return stacked([np.broadcast_to(slope, shape) for slope in slopes])

    def sensitivities(self, u: Floats) -> Floats:
        """The margin's derivative with respect to the normal value behind each variable."""
        slopes = self.variables.slopes(u)
        return _chained(self.gradient_at_values(self.variables.values(u)), slopes)

    def sensitivities_of(self, u: Floats) -> Floats:
        """The same, (k, D), at one point for each design, (k, D)."""
        x, slopes = self.variables.tangent(u)
        gradient = self.gradient_at_values(list(x[..., None]))[..., 0]
        return _chained(np.ascontiguousarray(gradient.T), slopes)

    def tangent(self, u: Floats) -> tuple[Floats, Floats] | None:
        """The margin, (D,), with `sensitivities_of`, if one pass gives both."""
        if not isinstance(self.gradient, JointGradient):
            return None
        x, slopes = self.variables.tangent(u)
        found = np.empty((len(x) + 1, len(self), 1))
        for row, value in enumerate(self.gradient.with_margin(list(x[..., None]), self.designs)):
            found[row] = value
        return found[0, :, 0] + self.shift, _chained(found[1:, :, 0], slopes)

    def gradient_at(self, u: Floats) -> Floats:
        """The gradient in standard space, (D, k, n)."""
        mixing, sensitivities = self.variables.mixing, self.sensitivities(u)
        with np.errstate(all="ignore"):
            return sensitivities if mixing is None else mixing.mT @ sensitivities

    def _differences(self, x: Sequence[Floats]) -> list[Floats]:
        """All in one call, since a solver answers a batch far more cheaply than single cases."""
        size, count = len(x), x[0].shape[1]
        stds = self.variables.moments()[1]
        steps = (_NOISY_STEP if self.noisy else _STEP) * stds
        moves = steps[..., None] * np.kron(np.eye(size), [1, -1])
        moved = [
            (x[j][:, None] + moves[:, j, :, None]).reshape(-1, 2 * size * count)
            for j in range(size)
        ]
        values = self.at_values(moved).reshape(len(self), size, 2, count)
        slopes = (values[:, :, 0] - values[:, :, 1]) / np.where(stds > 0, 2 * steps, 1)[..., None]
        return list(slopes.swapaxes(0, 1))


def _chained(gradient: Floats, slopes: Floats) -> Floats:
    """A variable that does not vary has no part in the margin, even where that is steep."""
    with np.errstate(all="ignore"):
        products = gradient * slopes
    return products if slopes.all() else np.where(slopes == 0, 0.0, products)


def fails(margin: Floats) -> Mask:
    """An undefined margin is never safe."""
    return ~(margin >= 0)


@dataclass(frozen=True)
class _OppositeMargin:
    margin: Margin

    def __call__(self, x: Sequence[Floats], designs: Ints) -> Floats:
        margin = self.margin(x, designs)
        return np.where(np.isnan(margin), np.inf, np.nextafter(-margin, -np.inf))


@dataclass(frozen=True)
class _OppositeGradient:
    gradient: Gradient

    def __call__(self, x: Sequence[Floats], designs: Ints) -> list[Floats]:
        return [-slope for slope in self.gradient(x, designs)]
