"""Where the sign of a margin says less than a check's verdict would."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.special import ndtr

from kijun.analysis.run import Flag
from kijun.analysis.uncertainty.random_model import RandomModel
from kijun.analysis.verdicts import TOLERANCE
from kijun.arrays import Floats, Mask
from kijun.compiler.nodes import SIDES, side
from kijun.compiler.plan import Remark
from kijun.reliability.form import form
from kijun.reliability.problem import Problem
from kijun.text import Label

_PROBES = 256
_PROBE_SPREAD = 4.0
_WORTH_SAYING = 0.01
"""The probability of a negative resistance, as a share of Pf."""


def limit_state(model: RandomModel, check: str) -> Problem:
    """A check's margin. One that no variable reaches has the tolerance of a verdict.

    A size often meets such a check exactly, and rounding alone would then fail every draw.
    """
    graph, margin = model.randomised.graph, model.margin(check)
    names = [side(check, name) for name in (*SIDES, "margin")]
    reached = set(graph.steps(name for name in names if name in graph.nodes))
    if any(each.attached.random.node.name in reached for each in model.marginals):
        return margin
    scale = side(check, "load" if names[0] in graph.nodes else "#")
    size = model.value_at(scale, np.zeros((len(margin), len(model.variables))))
    return margin.shifted(TOLERANCE * np.nan_to_num(np.abs(size), posinf=0))


def never_finite(margin: Problem) -> Mask:
    """The designs whose margin is infinite at the origin and far around, as after a division by 0.

    One that is infinite only in places, such as R ÷ S where the load vanishes, still has a Pf.
    """
    size = len(margin.variables)
    found = np.isinf(margin.at_origin())
    if len(rows := np.flatnonzero(found)):
        u = _PROBE_SPREAD * np.random.default_rng(0).standard_normal((1, size, _PROBES))
        found[rows] = ~np.isfinite(margin.take(rows).at(u)).any(axis=1)
    return found


def negative_resistance(model: RandomModel, check: str, pf: Floats, x: Floats) -> Iterator[Flag]:
    """A caution where Pf may leave out draws that `check` would fail: those with S < R < 0.

    It is looked for where the load is negative at the medians, or at the design points `x`.
    """
    if (load := side(check, "load")) not in model.randomised.graph.nodes:
        return
    medians = np.broadcast_to(model.variables.medians(), x.shape)
    twice = replace(model, designs=np.tile(model.designs, 2))  # one evaluation serves both
    loads = twice.value_at(load, np.vstack([medians, np.where(np.isnan(x), medians, x)]))
    if not len(rows := np.flatnonzero(((loads.reshape(2, -1) < 0).any(axis=0)) & (pf < 1))):
        return
    resistance = model.quantity(side(check, "resistance")).take(rows)
    likely = ndtr(-form(resistance).beta) > _WORTH_SAYING * pf[rows]
    designs = np.zeros(len(model.inputs.designs), dtype=bool)
    designs[model.designs[rows]] = likely | (resistance.at_origin() < 0)
    if designs.any():
        text = Label(
            f"Both sides of `{check}` can be negative. Pf counts such a draw as safe if the "
            "resistance is above the load, where a check would fail it",
            f"`{check}` は抵抗と作用がともに負になり得ます。照査では負の抵抗は不適合ですが、"
            "Pf では抵抗が作用を上回れば安全として数えます",
        )
        yield Flag(Remark("caution", text, -1), designs)
