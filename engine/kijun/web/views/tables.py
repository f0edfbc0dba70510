"""Editions side by side: a row for each design, or for each of its checks."""

from collections.abc import Iterator, Sequence

import numpy as np
from markupsafe import Markup

from kijun.analysis.check import CheckResult, Outcome
from kijun.analysis.size import SizeResult, Sizing
from kijun.arrays import Floats
from kijun.report.html import parts
from kijun.report.html.checks import worst_first
from kijun.report.html.markup import Content, join, tag
from kijun.report.html.sizes import governing_check, size_places
from kijun.report.html.symbols import name_of
from kijun.report.terminal.screen import fixed
from kijun.report.wording import Voice, pretty_unit
from kijun.web.comparison import Comparison
from kijun.web.views.cells import column, grid, opener, row_head, scope_mark, verdict
from kijun.web.views.standing import VERDICTS, Standing, outside_scope

_ROOMY = 11
"""With more columns than this, a small screen leaves the utilisations out."""


def overview(comparison: Comparison, standings: Sequence[Standing], voice: Voice) -> Markup:
    sizes, run = comparison.sizes, comparison.run
    listed, cut = _listed(comparison, standings, parts.MOST_ROWS, voice)
    top = [column(voice.term("design"), rowspan="2")]
    second: list[Content] = []
    columns: list[list[Content]] = [[row_head(run.designs.ids[design]) for design in listed]]
    for position, code in enumerate(run.codes):
        second.append(column(voice.term("verdict"), ".first"))
        columns.append([_standing(comparison, standings, position, d, voice) for d in listed])
        if sizes:
            more = list(_size_columns(sizes, sizes.sizings[position], listed, voice))
        else:
            checks: list[Content] = [standings[position].worst_check(d, voice) for d in listed]
            more = [(voice("Worst check", "最も厳しい項目"), checks)]
        kind = "" if sizes else ".left.words"
        second += (column(head, kind) for head, _ in more)
        columns += ([tag(f"td{kind}", cell) for cell in cells] for _, cells in more)
        top.append(column(code.plan.name, ".first.edition", colspan=str(len(more) + 1)))
    if not sizes and (betas := _least_beta(comparison.verdicts_with_beta)) is not None:
        top.append(column(voice("Least β", "β の最小値"), ".first", rowspan="2"))
        columns.append([tag("td.first", fixed(betas[design], 2)) for design in listed])
    table = grid([top, second], zip(*columns, strict=True), voice("Overview", "総括表"))
    return join(cut, tag("div.crowded" if len(second) > _ROOMY else "div", table))


def _standing(
    comparison: Comparison, standings: Sequence[Standing], position: int, design: int, voice: Voice
) -> Markup:
    own, rival = standings[position], comparison.rival(position)
    rank, code = own.rank[design], comparison.run.codes[position]
    flips = rival is not None and standings[rival].rank[design] != rank
    shown = verdict(VERDICTS[rank], own.utilisation[design], own.outside[design], flips, voice)
    return tag("td.first", opener(shown, "verdicts", code, design) if rank else shown)


def _size_columns(
    sizes: SizeResult, sizing: Sizing, listed: Sequence[int], voice: Voice
) -> Iterator[tuple[Content, list[Content]]]:
    node, places = sizes.solved, size_places(sizes)
    outside = outside_scope(sizing.flags, len(sizing.value))

    def size(design: int) -> Content:
        if why := sizing.reasons.get(design):
            least = sizing.to_round[design] / node.unit.scale
            words = (
                f"≥ {fixed(least, places, up=True)}"
                if np.isfinite(least)
                else voice("no value", "解なし")
            )
            return tag("span.badge.is-undefined", words, title=voice.say(why))
        number = tag("b", fixed(sizing.to_round[design] / node.unit.scale, places, up=True))
        check = governing_check(sizing, int(sizing.governing[design]), voice)
        why_so = f"{voice.term('governing')}: {check}"
        shown = [tag("span", number, title=why_so), scope_mark(outside[design], voice)]
        return opener(shown, "sizes", sizing.code, design)

    unit = node.unit.text and f" [{pretty_unit(node.unit.text)}]"
    yield [name_of(node, voice), unit], [size(design) for design in listed]
    if sizing is not sizes.sizings[0]:
        ratios = sizes.ratio(sizing)
        yield voice.term("ratio"), [fixed(ratios[design], 3) for design in listed]
    if sizing.beta is not None:
        yield "β", [fixed(sizing.beta[design], 2) for design in listed]


def _least_beta(result: CheckResult) -> Floats | None:
    """NaN if any check of the design has none."""
    own = [np.where(o.designs, o.beta, np.inf) for o in result.outcomes if o.beta is not None]
    targeted = any(
        each.duty.cases[0].beta is not None and each.pf is None for each in result.outcomes
    )
    return np.min(own, axis=0) if own and not targeted else None


def each_check(comparison: Comparison, standings: Sequence[Standing], voice: Voice) -> Markup:
    result, codes = comparison.verdicts_with_beta, comparison.run.codes
    duties: dict[tuple[str, str], dict[int, Outcome]] = {}
    for each in result.outcomes:
        key = (each.duty.check or "", each.duty.situation)
        duties.setdefault(key, {})[codes.index(each.code)] = each
    listed, cut = _listed(comparison, standings, max(1, parts.MOST_ROWS // len(duties)), voice)
    has_beta = any(each.pf is not None for each in result.outcomes)
    rivals = [comparison.rival(position) for position in range(len(codes))]

    def cells(
        design: int, check: str, situation: str, made: dict[int, Outcome]
    ) -> Iterator[Content]:
        yield row_head(result.run.designs.ids[design])
        yield row_head(voice.duty(codes[0].plan, check, situation))
        names = [made[p].verdict(design) if p in made else "" for p in range(len(codes))]
        for position, (code, rival) in enumerate(zip(codes, rivals, strict=True)):
            if position not in made:
                yield tag("td.first", verdict("", None, False, False, voice))
                continue
            row, flips = (
                made[position].row(design, ""),
                rival is not None and names[rival] != names[position],
            )
            used = None if row.verdict == "undefined" else row.utilisation
            shown = verdict(row.verdict, used, not row.in_scope, flips, voice)
            yield tag(
                "td.first",
                opener(shown, "verdicts", code, design, check=check, situation=situation),
            )
        betas = (o.beta[design] for o in made.values() if o.beta is not None and o.pf is not None)
        yield tag("td.first", fixed(next(betas, None), 2)) if has_beta else None

    rows = (
        list(cells(design, *key, made))
        for design in listed
        for key, found in duties.items()
        if (made := {p: each for p, each in found.items() if each.designs[design]})
    )
    head = [column(voice.term("design")), column(voice.term("check"))]
    head += [column(code.plan.name, ".first.edition") for code in codes]
    head += [column("β", ".first")] * has_beta
    return join(cut, grid([head], rows, voice("Each check", "照査項目別")))


def _listed(
    comparison: Comparison, standings: Sequence[Standing], most: int, voice: Voice
) -> tuple[list[int], Content]:
    """All designs; or, of too many, those whose verdicts differ and then the worst."""
    count = len(comparison.run.designs)
    if count <= most:
        return list(range(count)), None
    same = np.ptp([each.rank for each in standings], axis=0) == 0
    ranked = sorted(
        worst_first(comparison.verdicts.outcomes), key=lambda design: bool(same[design])
    )
    which = ("differing or worst", "判定の異なるもの、厳しいものから")
    return ranked[:most], parts.cut_short(most, count, voice, which)


def reasons(comparison: Comparison, voice: Voice) -> Markup:
    """Why a verdict or a size is missing."""
    ids, why = comparison.run.designs.ids, dict[str, list[str]]()
    for sizing in comparison.sizes.sizings if comparison.sizes else ():
        for design, reason in sorted(sizing.reasons.items()):
            why.setdefault(f"{sizing.edition}: {voice.say(reason)}", []).append(ids[design])
    for each in comparison.verdicts.outcomes:
        name = voice.duty(each.code.plan, each.duty.check, each.duty.situation)
        for design in np.flatnonzero(each.undefined).tolist():
            words = f"{voice.aside(each.edition, name)}: {voice.say(each.reason(design))}"
            why.setdefault(words, []).append(ids[design])
    return parts.reasons(why)
