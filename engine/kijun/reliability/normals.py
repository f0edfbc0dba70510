"""Standard normal draws, which are most of the time of sampling."""

import inspect
from collections.abc import Callable
from functools import cache

import numpy as np

from kijun import jit
from kijun.arrays import Floats
from kijun.reliability import ziggurat

_SAVING = 6e-9
"""Seconds for each draw."""
_PROOF = 2**17
"""Enough draws to take every path of the ziggurat a few dozen times."""

Moments = tuple[Floats, Floats]
"""A mean and a standard deviation for each row."""
Fill = Callable[[np.random.Generator, Floats, range, Moments | None], None]


def fill_normals(random: np.random.Generator, out: Floats) -> None:
    """Fill a flat array as `random.standard_normal` does."""
    fill_columns(random, out[None], range(len(out)), None)


def fill_columns(
    random: np.random.Generator, out: Floats, columns: range, moments: Moments | None
) -> None:
    """Fill some columns of a table, row by row. Without `moments` the draws are standard."""
    usable = jit.enabled() and isinstance(random.bit_generator, np.random.SFC64)
    compiled = jit.kernel(_source(), _SAVING * len(out) * len(columns)) if usable else None
    fill = _proven(compiled) if compiled else None
    (fill or _with_numpy)(random, out, columns, moments)


def _with_numpy(
    random: np.random.Generator, out: Floats, columns: range, moments: Moments | None
) -> None:
    part = out[:, columns.start : columns.stop]
    for row in part:
        random.standard_normal(out=row)
    if moments:
        part *= moments[1][:, None]
        part += moments[0][:, None]


@cache
def _source() -> str:
    return inspect.getsource(ziggurat)


@cache
def _proven(compiled: Callable[..., None]) -> Fill | None:
    """The kernel, if it draws what this numpy draws: numpy does not promise to keep its stream."""
    try:
        from numba.np.random._constants import fi_double, ki_double, wi_double
    except ImportError:
        return None
    tables = ki_double.astype(np.int64), np.concatenate([wi_double, -wi_double]), fi_double.copy()

    def fill(
        random: np.random.Generator, out: Floats, columns: range, moments: Moments | None
    ) -> None:
        state = random.bit_generator.state
        # Adding −0 changes no bit.
        means, stds = moments or (np.full(len(out), -0.0), np.ones(len(out)))
        compiled(state["state"]["state"], out, columns.start, columns.stop, means, stds, *tables)
        random.bit_generator.state = state

    ours, theirs = (np.random.Generator(np.random.SFC64(0)) for _ in range(2))
    (drawn, expected), columns = np.zeros((2, 2, _PROOF // 2)), range(1, _PROOF // 2)
    moments = np.array([0.0, 0.7]), np.array([1.0, 0.3])
    fill(ours, drawn, columns, moments)
    _with_numpy(theirs, expected, columns, moments)
    return fill if np.array_equal(drawn, expected) and ours.random() == theirs.random() else None
