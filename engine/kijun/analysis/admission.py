"""Refuses designs that lack an input or lie outside the model's ranges, each by its row."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress

import numpy as np

from kijun.analysis.inputs import Inputs
from kijun.analysis.values import value_text
from kijun.arrays import Mask
from kijun.compiler.fields import Field
from kijun.compiler.plan import Limit
from kijun.errors import MOST_SHOWN, Location, Problems, refuse
from kijun.formula.types import rows_key
from kijun.text import Label, Note, listing


def admit(
    inputs: Inputs,
    needs: Sequence[tuple[Sequence[int], Mask]],
    running: Mapping[str, Mask],
    problems: Problems,
) -> list[Note]:
    """Check the designs. `needs` pairs slots with the designs for which they are evaluated."""
    wanted: dict[str, Mask] = {}
    for slots, designs in needs:
        for key in inputs.bind(slots).evaluator.inputs:
            name = key.removesuffix(".#")
            known = wanted.get(name, designs)
            wanted[name] = designs if known is designs else known | designs
    blanks = inputs.designs.blanks
    defaulted: dict[Label, list[tuple[str, str]]] = {}
    for name, field in _fields(inputs.plan.fields):
        if field.required and name in wanted:
            require(inputs, name, field, wanted[name], problems)
        elif field.default is not None and name not in inputs.free and name in blanks:
            where = np.asarray(blanks[name].reshape(len(inputs), -1).any(axis=1))
            which = name_designs(inputs.designs.ids, where)
            defaulted.setdefault(which, []).append((name, field.default))
    _check_limits(inputs, running, wanted, problems)
    return [_default_note(defaults, which) for which, defaults in defaulted.items()]


def _fields(fields: Sequence[Field]) -> Iterator[tuple[str, Field]]:
    for field in fields:
        yield field.name, field
        yield from ((f"{field.name}.{column.name}", column) for column in field.columns)


def require(inputs: Inputs, name: str, field: Field, designs: Mask, problems: Problems) -> None:
    """Refuse each of `designs` that leaves the input out."""
    given, source = inputs.given(name), inputs.designs
    if given is True or not designs.any():
        return
    if name not in source.blanks:
        table, dot, _ = name.partition(".")
        if not dot or inputs.given(table) is not False:
            header = field.unit.heading(field.name)
            hint = f"add a column `{header}`" + ("" if dot else f", or give --set '{name}=…'")
            label = f" ({field.label})" if field.label else ""
            file = next((each.path for each in source.sources if each.path), None)
            at = Location(file) if file else None
            problems.add(refuse(f"the input `{name}`{label} is missing", at, hint))
        return
    blank = source.blanks[name]
    blank = blank & designs.reshape(-1, *(1,) * (blank.ndim - 1))
    for index, *row in np.argwhere(blank)[: MOST_SHOWN + 1]:
        message = f"design {source.ids[index]} has no value for `{name}`"
        at = source.locate(index, name, *row)
        problems.add(refuse(message, at, "fill it in: this input has no default"))


def _default_note(defaults: Sequence[tuple[str, str]], designs: Label) -> Note:
    """One note for the inputs that the same designs leave empty."""
    (name, default), *others = defaults
    english = f"An empty `{name}` takes its default, {default}{designs.en}."
    japanese = f"空欄の `{name}` には既定値 {default} を用いました{designs.ja}。"
    if others:
        values = "; ".join(f"{name} = {default}" for name, default in defaults)
        english = f"Empty cells take their defaults{designs.en}: {values}."
        japanese = f"空欄には既定値を用いました{designs.ja}：{values}。"
    return Note("input", Label(english, japanese))


def name_designs(ids: Sequence[str], where: Mask) -> Label:
    """` (designs 3, 7)`, to follow a note."""
    found = np.flatnonzero(where)
    names = listing([ids[index] for index in found[:6]])
    names += f", … (+{len(found) - 6})" * (len(found) > 6)
    return Label(f" (design{'s' * (len(found) > 1)} {names})", f"（対象：{names}）")


def _check_limits(
    inputs: Inputs, running: Mapping[str, Mask], wanted: Mapping[str, Mask], problems: Problems
) -> None:
    limits = [
        limit
        for limit in inputs.plan.limits
        if set(inputs.free).isdisjoint(limit.inputs)
        and limit.situation in (None, *running)
        and (not limit.if_needed or limit.inputs[0] in wanted)
    ]
    limits = list(compress(limits, inputs.bind([limit.holds for limit in limits]).ever_false()))
    results = inputs.bind([limit.holds for limit in limits])() if limits else []
    seen: set[tuple[int, str]] = set()
    for limit, holds in zip(limits, results, strict=True):
        broken = holds == 0
        if limit.situation:
            broken &= running[limit.situation].reshape(-1, *(1,) * (broken.ndim - 1))
        if limit.if_needed:
            broken &= wanted[limit.inputs[0]].reshape(-1, *(1,) * (broken.ndim - 1))
        if broken.ndim > 1:
            tables = (inputs.plan.nodes[name].type.rows for name in limit.inputs)
            if table := next(filter(None, tables), None):
                broken = broken & (inputs.array(rows_key(table)) == 1)
        for index, *row in np.argwhere(broken)[: MOST_SHOWN + 1].tolist():
            # A value that is out of its own range breaks what depends on it too.
            if seen.isdisjoint((index, name) for name in limit.inputs):
                seen.update((index, name) for name in limit.inputs[:1])
                _refuse_design(inputs, limit, index, row[0] if row else None, problems)


def _refuse_design(
    inputs: Inputs, limit: Limit, index: int, row: int | None, problems: Problems
) -> None:
    plan, designs = inputs.plan, inputs.designs
    graph = plan.situations[limit.situation or next(iter(plan.situations))].graph
    names = [n for n in limit.inputs if plan.nodes[n].type.kind in ("number", "choice")][:6]
    values = inputs.bind([graph[name] for name in names])(np.array([index]))
    shown = []
    for name, (value,) in zip(names, values, strict=True):
        cell = value[row] if row is not None and np.ndim(value) and row < len(value) else value
        if not np.isnan(cell).all():
            shown.append(f"{name} = {value_text(plan.nodes[name], cell)}")
    subject = next((name for name in limit.inputs if inputs.given(name) is not False), "")
    on_rows = subject in plan.nodes and plan.nodes[subject].type.rows
    at = designs.locate(index, subject, row if on_rows else None)
    hint = f"here {', '.join(shown)}" if shown else None
    problems.add(refuse(f"design {designs.ids[index]}: {limit.text}", at, hint))
