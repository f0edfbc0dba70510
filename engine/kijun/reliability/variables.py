"""The random variables of a problem, and the map to them from independent standard normals."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from kijun.arrays import Floats, Ints
from kijun.reliability.distributions import Distribution, Normal
from kijun.reliability.nataf import mixing_matrix


@dataclass(frozen=True)
class Variables:
    """Points in standard space have the shape (D, k, n), or (1, k, n) when designs share them."""

    distributions: tuple[Distribution, ...]
    correlation: Floats | None = None
    """Of the variables themselves, (k, k)."""
    mixing: Floats | None = None

    @classmethod
    def of(
        cls, distributions: Sequence[Distribution], correlation: ArrayLike | None = None
    ) -> Self:
        """Raises `ImpossibleCorrelationError` if no such variables exist."""
        if correlation is None:
            return cls(tuple(distributions))
        matrix = np.asarray(correlation, dtype=np.float64)
        return cls(tuple(distributions), matrix, mixing_matrix(distributions, matrix))

    def __len__(self) -> int:
        return len(self.distributions)

    @cached_property
    def shared(self) -> bool:
        """Whether all designs have the same variables, so that one draw serves them all."""
        return all(each.shared for each in self.distributions)

    @cached_property
    def normal(self) -> bool:
        return all(isinstance(each, Normal) for each in self.distributions)

    def take(self, rows: Ints) -> "Variables":
        if self.shared:
            return self
        mixing = self.mixing if self.mixing is None or len(self.mixing) == 1 else self.mixing[rows]
        return Variables(tuple(d.take(rows) for d in self.distributions), self.correlation, mixing)

    def correlated(self, u: Floats) -> Floats:
        """The normal value behind each variable."""
        return u if self.mixing is None else self.mixing @ u

    def values(self, u: Floats) -> list[Floats]:
        """Each variable's values, of shape (D or 1, n)."""
        z = self.correlated(u)
        with np.errstate(all="ignore"):
            return [each.value(z[:, j]) for j, each in enumerate(self.distributions)]

    def shared_values(self, u: Floats) -> list[Floats]:
        """The same where all designs share the variables and the points. It writes over `u`."""
        if not self.normal:
            return self.values(u)
        (means, stds), x = self._columns, self.correlated(u)
        x *= stds
        x += means
        return list(x.swapaxes(0, 1))

    @cached_property
    def _columns(self) -> list[Floats]:
        return [each[..., None] for each in self.moments()]

    def slopes(self, u: Floats) -> Floats:
        """How fast each variable grows with the normal value behind it, (D or 1, k, n)."""
        z = self.correlated(u)
        with np.errstate(all="ignore"):
            return stacked([each.slope(z[:, j]) for j, each in enumerate(self.distributions)])

    def tangent(self, u: Floats) -> tuple[Floats, Floats]:
        """Values, (k, D), and slopes, (k, D or 1), at one point for each design, (k, D)."""
        if self.mixing is not None:
            u = _times(self.mixing, u)
        with np.errstate(all="ignore"):
            if self.normal:
                means, stds = (each[..., 0].T for each in self._columns)
                return np.add(x := stds * u, means, out=x), stds
            x, slopes = np.empty((2, *u.shape, 1))
            for j, (each, z) in enumerate(zip(self.distributions, u[..., None], strict=True)):
                x[j], slopes[j] = each.value(z), each.slope(z)
        return x[..., 0], slopes[..., 0]

    def unmixed(self, sensitivities: Floats) -> Floats:
        """Derivatives, (k, D), by the normal value behind each variable, as those by u."""
        return sensitivities if self.mixing is None else _times(self.mixing.mT, sensitivities)

    def medians(self) -> Floats:
        """The values at the origin of standard space, (D or 1, k)."""
        return stacked(self.values(np.zeros((1, len(self), 1))))[..., 0]

    def moments(self) -> tuple[Floats, Floats]:
        """Means and standard deviations, each (D or 1, k)."""
        means, stds = zip(*(each.moments() for each in self.distributions), strict=True)
        return stacked(means)[..., 0], stacked(stds)[..., 0]


def _times(matrices: Floats, vectors: Floats) -> Floats:
    """Each design's matrix times its vector, (k, D)."""
    return np.ascontiguousarray((matrices @ np.ascontiguousarray(vectors.T)[..., None])[..., 0].T)


def stacked(columns: Sequence[Floats]) -> Floats:
    """One array (D or 1, k, n) from one for each variable."""
    return np.stack(np.broadcast_arrays(*columns), axis=1)
