"""What each operation of a tape does, on numpy arrays.

Conditions are 1, 0 or NaN, so an undefined value is never mistaken for "false". The rows of a
table lie along the last axis, and `rows` holds 1 for a row and NaN for padding.
"""

from collections.abc import Callable

import numpy as np

from kijun.arrays import Floats, Mask

SAME = 1e-12
"""Values this close, relative to their size, compare as equal: 700 mm is 0.7 m."""
_FALSE, _TRUE = np.array(0.0), np.array(1.0)
"""numpy takes an array without axes faster than it takes a number."""


def _truth(holds: Mask, a: Floats, b: Floats) -> Floats:
    return np.where(np.isnan(a) | np.isnan(b), np.nan, holds)


def _at_most(a: Floats, b: Floats) -> Mask:
    return (a <= b) | (a - SAME * np.abs(a) <= b)


def _equal(a: Floats, b: Floats) -> Mask:
    return _at_most(a, b) & _at_most(b, a)


def _where(condition: Floats, then: Floats, otherwise: Floats) -> Floats:
    return np.where(condition == 1, then, np.where(condition == 0, otherwise, np.nan))


def _power(base: Floats, exponent: Floats) -> Floats:
    # IEEE 754 defines NaN^0 and 1^NaN as 1.
    return np.where(np.isnan(base) | np.isnan(exponent), np.nan, np.power(base, exponent))


def _tangent(angle: Floats) -> Floats:
    # A right angle is not exact in radians, and would give a finite 1.6e16.
    value = np.tan(angle)
    return np.where(np.abs(value) > 1 / SAME, np.nan, value)


def _special(name: str) -> Callable[[Floats], Floats]:
    def function(x: Floats) -> Floats:
        import scipy.special

        return np.asarray(getattr(scipy.special, name)(x))

    return function


def _in_rows(values: Floats, rows: Floats, padding: float = 0.0) -> Floats:
    return np.where(rows == 1, values, padding)


def _previous(values: Floats, rows: Floats) -> Floats:
    values = _in_rows(values, rows)
    return np.concatenate([np.zeros_like(values[..., :1]), values[..., :-1]], axis=-1)


def _take(values: Floats, index: Floats) -> Floats:
    if np.ndim(values) == 0 or values.shape[-1] == 1:  # one value that stands for every row
        return np.where(index >= 0, np.atleast_1d(values)[..., 0], np.nan)
    chosen = np.arange(values.shape[-1]) == np.asarray(index)[..., None]
    return np.where(chosen.any(axis=-1), np.where(chosen, values, 0.0).sum(axis=-1), np.nan)


def _argmax(values: Floats, rows: Floats) -> Floats:
    # A NaN wins numpy's argmax, so an undefined row makes the result undefined.
    ranked = _in_rows(values, rows, -np.inf)
    if not ranked.shape[-1]:
        return np.full(ranked.shape[:-1], np.nan)
    return np.where((rows == 1).any(axis=-1), np.argmax(ranked, axis=-1), np.nan)


def _lookup(sought: Floats, keys: Floats, rows: Floats) -> Floats:
    hits = _equal(np.asarray(sought)[..., None], keys) & (rows == 1)
    return np.where(hits.sum(axis=-1) == 1, (hits * np.arange(hits.shape[-1])).sum(axis=-1), np.nan)


def _step(sought: Floats, keys: Floats, rows: Floats) -> Floats:
    keys = keys * rows
    rising = ((np.diff(keys, axis=-1) > 0) | np.isnan(rows[..., 1:])).all(axis=-1)
    passed = _at_most(keys, np.asarray(sought)[..., None]).sum(axis=-1)
    return np.where(rising & (passed > 0), passed - 1.0, np.nan)


def _segment(sought: Floats, keys: Floats, rows: Floats) -> Floats:
    last = (rows == 1).sum(axis=-1) - 1.0
    inside = _at_most(sought, _take(keys, last)) & (last > 0)
    return np.where(inside, np.minimum(_step(sought, keys, rows), last - 1), np.nan)


OPERATIONS: dict[str, Callable[..., Floats]] = {
    "add": np.add,
    "sub": np.subtract,
    "mul": np.multiply,
    "div": np.divide,
    "neg": np.negative,
    "square": np.square,
    "sqrt": np.sqrt,
    "pow": _power,
    "abs": np.abs,
    "sign": np.sign,
    "min": np.minimum,
    "max": np.maximum,
    "exp": np.exp,
    "log": np.log,
    "log10": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "tan": _tangent,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "atan2": np.arctan2,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "asinh": np.arcsinh,
    "acosh": np.arccosh,
    "atanh": np.arctanh,
    "erf": _special("erf"),
    "normal_cdf": _special("ndtr"),
    "normal_quantile": _special("ndtri"),
    "floor": lambda x: np.floor(x + np.minimum(SAME * np.abs(x), 1e-3)),
    "ceil": lambda x: np.ceil(x - np.minimum(SAME * np.abs(x), 1e-3)),
    "lt": lambda a, b: _truth(~_at_most(b, a), a, b),
    "le": lambda a, b: _truth(_at_most(a, b), a, b),
    "eq": lambda a, b: _truth(_equal(a, b), a, b),
    "not": lambda a: 1.0 - a,
    "and": lambda a, b: np.where((a == 0) | (b == 0), 0.0, a * b),
    "or": lambda a, b: np.where((a == 1) | (b == 1), 1.0, a + b),
    "where": _where,
    # The chain rule's product: no change in gives no change out, even where the slope is infinite.
    "chain": lambda slope, change: np.where(change == 0, 0.0, slope * change),
    "spread": lambda x: np.asarray(x)[..., None],
    "lift": lambda x: x[..., None, :],
    "rowsum": lambda values, rows: _in_rows(values, rows).sum(axis=-1),
    "cumsum": lambda values, rows: np.cumsum(_in_rows(values, rows), axis=-1),
    "previous": _previous,
    "take": _take,
    "argmax": _argmax,
    "lookup": _lookup,
    "step": _step,
    "interp": _segment,
}


def _always(mask: Mask) -> bool:
    return bool(np.count_nonzero(mask) == mask.size)  # quicker to start than `all`


def _le_into(a: Floats, b: Floats, out: Floats) -> Floats:
    if _always(a <= b):
        out.fill(1)
        return out
    return _truth_into(_at_most_using(a, b, out), a, b, out)


def _lt_into(a: Floats, b: Floats, out: Floats) -> Floats:
    return _truth_into(~_at_most_using(b, a, out), a, b, out)


def _at_most_using(a: Floats, b: Floats, work: Floats) -> Mask:
    if a.shape != work.shape:
        return _at_most(a, b)
    np.multiply(np.abs(a, work), SAME, work)
    return (a <= b) | (np.subtract(a, work, work) <= b)


def _truth_into(holds: Mask, a: Floats, b: Floats, out: Floats) -> Floats:
    out[...] = holds
    for side in (a, b):
        if np.count_nonzero(undefined := np.isnan(side)):
            np.copyto(out, np.nan, where=undefined)
    return out


def _where_into(condition: Floats, then: Floats, otherwise: Floats, out: Floats) -> Floats:
    if _always(taken := condition == _TRUE):
        out[...] = then
        return out
    out[...] = otherwise
    if not _always(left := condition == _FALSE):
        np.copyto(out, np.nan, where=~(taken | left))
        np.copyto(out, then, where=taken)
    return out


INTO: dict[str, Callable[..., Floats]] = {
    **{op: function for op, function in OPERATIONS.items() if isinstance(function, np.ufunc)},
    "le": _le_into,
    "lt": _lt_into,
    "where": _where_into,
}
"""The same operations, writing into one more argument. Only a ufunc's may be an operand too."""

STRICT = frozenset(INTO.keys() - {"where"} | {"pow", "eq", "not", "erf", "normal_cdf"})
"""Operations on single values that are undefined wherever an argument is."""

ON_ROWS = frozenset({"rowsum", "cumsum", "previous", "argmax", "lookup", "step", "interp"})
"""The operations whose last argument is `rows`."""

BY_VALUE = frozenset(OPERATIONS.keys() - ON_ROWS - {"spread", "lift", "take"})
"""The operations whose result has the shape that their arguments broadcast to."""
