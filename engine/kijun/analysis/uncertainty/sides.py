"""Where the sign of a margin says less than a check's verdict would."""

import numpy as np

from kijun.arrays import Mask
from kijun.reliability.problem import Problem

_PROBES = 256
_PROBE_SPREAD = 4.0


def never_finite(margin: Problem) -> Mask:
    """The designs whose margin is infinite at the origin and far around, as after a division by 0.

    One that is infinite only in places, such as R ÷ S where the load vanishes, still has a Pf.
    """
    size = len(margin.variables)
    found = np.isinf(margin.at(np.zeros((1, size, 1)))[:, 0])
    if len(rows := np.flatnonzero(found)):
        u = _PROBE_SPREAD * np.random.default_rng(0).standard_normal((1, size, _PROBES))
        found[rows] = ~np.isfinite(margin.take(rows).at(u)).any(axis=1)
    return found
