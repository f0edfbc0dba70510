"""Sizes on a terminal, edition beside edition."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from kijun.analysis.size import SizeResult, Sizing
from kijun.report.terminal.screen import MOST_ROWS, Cell, Screen, fixed, places_for
from kijun.text import listing


def show_sizes(screen: Screen, result: SizeResult) -> None:
    node, sizings = result.solved, result.sizings
    name = node.header
    sample = (
        np.concatenate([np.fmax(each.value, each.at_least)[:MOST_ROWS] for each in sizings])
        / node.unit.scale
    )
    places = places_for(sample.tolist(), 5)
    situations = len({o.duty.situation for each in sizings for o in each.outcomes}) > 1
    with_beta = any(each.beta is not None for each in sizings)
    headers, layout = ["design"], "l"
    for each in sizings:
        extra = ["β"] * with_beta + ["ratio"] * (each is not sizings[0])
        headers += [f"{each.edition}\n{name}", *extra, "governing"]
        layout += "r" * (1 + len(extra)) + "l"

    def rows() -> Iterator[list[Cell]]:
        for design in result.positions:
            cells: list[Cell] = [result.run.designs.ids[design]]
            for each, row in zip(sizings, result.rows_of(design), strict=True):
                governing = row.governing or ("(range)" if row.value is not None else "no value")
                governing += f", {row.situation}" if situations and row.situation else ""
                value = fixed(each.to_round[design] / node.unit.scale, places, up=True)
                if row.at_least is not None:
                    value, governing = f"≥ {value}", "no rule"
                cells += [value, *[fixed(row.beta, 2)] * with_beta]
                cells += [fixed(row.ratio, 3)] * (each is not sizings[0])
                cells.append(governing + ("" if row.in_scope else " *"))
            yield cells

    label = f" ({screen.say(node.label)})" if node.label else ""
    base = f"; ratios are to {sizings[0].edition}" if len(sizings) > 1 else ""
    screen.line(f"The smallest {node.name}{label} that passes every check{base}.")
    screen.line()
    screen.table(headers, rows(), layout)
    if len(result.run.designs) > 1:
        screen.line()
        summary = (_summary(result, each, places) for each in sizings)
        columns = ["edition", f"mean {name}", "ratio: least", "mean", "most", "governing"]
        screen.table(columns, summary, "lrrrrw")
    for each in sizings:
        why: dict[str, list[str]] = {}
        for design, reason in sorted(each.reasons.items()):
            why.setdefault(screen.say(reason), []).append(result.run.designs.ids[design])
        for words, designs in list(why.items())[:20]:
            screen.line(f"{each.edition}: no value for {listing(designs)}: {words}", "bold yellow")
    if any(np.isfinite(each.at_least).any() for each in sizings):
        screen.line("≥ what the checks that have a rule need; --check leaves the others out")
    if any(flag.remark.kind == "scope" for each in sizings for flag in each.flags):
        screen.line("* outside the edition's scope")


def _summary(result: SizeResult, sizing: Sizing, places: int) -> list[Cell]:
    solved = ~np.isnan(sizing.value)
    mean = float(sizing.value[solved].mean()) / result.solved.unit.scale if solved.any() else None
    ratios = result.ratio(sizing)
    ratios = ratios[np.isfinite(ratios)]
    spread = [float(f(ratios)) if len(ratios) else None for f in (np.min, np.mean, np.max)]
    counts: Counter[str] = Counter()
    for position, outcome in enumerate(sizing.outcomes):
        counts[outcome.duty.check or ""] += int((solved & (sizing.governing == position)).sum())
    counts["no value"] = len(sizing.reasons)
    governing = ", ".join(f"{check} {count}" for check, count in counts.items() if count)
    return [sizing.edition, fixed(mean, places), *(fixed(each, 3) for each in spread), governing]
