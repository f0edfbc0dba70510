"""`explain` as a workbook of formulas: change an input, and the verdicts follow."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from kijun.analysis.evaluate import EvalResult
from kijun.analysis.explain import Derivation, Explanation
from kijun.analysis.verdicts import TOLERANCE
from kijun.compiler.nodes import Node, side
from kijun.compiler.plan import Duty
from kijun.formula.symbolic import Expr
from kijun.formula.types import Type
from kijun.report.wording import Voice
from kijun.report.xlsx.book import Book
from kijun.report.xlsx.data import Data, Term
from kijun.report.xlsx.expressions import UNDEFINED, Algebra, Expression, quoted
from kijun.report.xlsx.ledger import Caption, Formula, Ledger, colour_verdicts, put
from kijun.report.xlsx.sheet import BARE, Sheet
from kijun.text import choice_code

_CONDITION = Node("", "quantity", Type("boolean"))


@dataclass(frozen=True)
class _Judged:
    """One combination of a check."""

    measure: Expression
    """The utilisation, or else the margin in its unit."""
    passes: Expression
    """1, 0 or undefined."""
    applies: Expression
    in_scope: Expression


def add_calculations(book: Book, explanation: Explanation) -> None:
    """A summary, then for each design its inputs and a sheet for each check."""
    voice, run = book.voice, explanation.run
    plans = [code.plan for code in run.codes]
    texts = [o for plan in plans for node in plan.nodes.values() for o in node.type.options]
    options = {choice_code(text): text for text in (*texts, *plans[0].situations)}
    title = voice("Parts of long formulas", "長い式の途中計算")
    first, work = (
        book.name(voice("Summary", "総括")),
        Ledger(book.name(voice("Work", "途中計算")), title, options),
    )
    algebra = Algebra(options, lambda part: work.computed(Caption("", BARE), part))
    ledgers: list[Ledger] = []
    summary: list[Sequence[object]] = []
    for design, derivations in explanation.derivations.items():
        name = run.designs.ids[design]
        prefix = f"{name[:8]} " * (len(explanation.derivations) > 1)
        title = f"{voice.term('design')} {name}"
        ledgers.append(Ledger(book.name(prefix + voice("Inputs", "入力")), title, options))
        data = Data(ledgers[-1], design, algebra, voice)
        judged: dict[tuple[object, ...], list[tuple[Derivation, _Judged]]] = {}
        for each in derivations:
            plan = each.code.plan
            words = voice.duty(plan, each.check, each.situation, each.combination)
            words = words or voice("Calculation", "計算")
            tab = prefix + f"{plan.name} " * (len(plans) > 1) + words
            ledgers.append(
                Ledger(book.name(tab), f"{title}: {voice.aside(words, plan.name or '')}", options)
            )
            sheet = Sheet(ledgers[-1], data, run.inputs(each.code), each)
            if isinstance(explanation.result, EvalResult):
                summary += _values(sheet, explanation.result, each, [name, plan.name, words])
            else:
                key = (each.code, each.check, each.situation)
                judged.setdefault(key, []).append((each, _judge(sheet, each)))
        summary += (_verdict_row(name, found, algebra, voice) for found in judged.values())
    _write_summary(book, first, summary, isinstance(explanation.result, EvalResult))
    for ledger in (*ledgers, *[work] * bool(work.lines)):
        ledger.write(book)


def _single(sheet: Sheet, term: Term, name: str) -> Expression:
    """The one expression of a value."""
    if term.cells is None:
        term = sheet.place(Caption(name, BARE), term)
    assert term.cells is not None
    found: Expression = term.cells.flat[0]
    return found


def _condition(sheet: Sheet, name: str, label: str, written: str, holds: Expression) -> Expression:
    if holds.literal:
        return holds
    return sheet.ledger.computed(Caption(name, _CONDITION, label, written), holds)


def _in_range(sheet: Sheet) -> Expression:
    """Whether the inputs in use keep their limits, without which a run would be refused."""
    algebra, voice, used = sheet.algebra, sheet.voice, {name for _, name in sheet.known}
    sheet.ledger.heading(voice("Range of the inputs", "入力範囲の確認"))
    tests: list[Expression] = []
    for each in sheet.program.requirements:
        if each.subject in (None, *used) and (cells := sheet.term(each.holds).cells) is not None:
            tests += (algebra.or_else(cell, 1) for cell in cells.flat)
    label = voice("Every input is within its range", "すべての入力が範囲内にある")
    return _condition(sheet, "in_range", label, "", algebra.fold("mul", tests, 1))


def _ruled(sheet: Sheet, duty: Duty) -> Expression:
    """Whether the factors on this sheet are the edition's rule for the branches taken."""
    algebra, voice, roots = sheet.algebra, sheet.voice, duty.cases[0].roots
    tests: list[Expression] = []
    if duty.factored and not set(duty.factored) & set(roots):
        reached = _single(sheet, sheet.uses_any(roots, duty.factored), "factored")
        label = voice("A factor bears on this design", "この設計に係数が掛かる")
        tests.append(_condition(sheet, "factored", label, "", reached))
    if duty.passed_over:
        strayed = _single(sheet, sheet.uses_any(roots, duty.passed_over), "complete")
        if strayed.value == 0:
            label = voice(
                "No factor that this sheet lacks is needed", "このシートにない係数を必要としない"
            )
            tests.append(_condition(sheet, "complete", label, "", algebra.apply("not", strayed)))
    tests = [each for each in tests if not (each.literal and each.value == 1)]
    return algebra.fold("mul", tests, 1)


def _judge(sheet: Sheet, derivation: Derivation) -> _Judged:
    plan, ledger, voice, algebra = sheet.plan, sheet.ledger, sheet.voice, sheet.algebra
    check, apply, literal = derivation.check or "", algebra.apply, algebra.literal
    duty = next(d for d in plan.duties if (d.check, d.situation) == (check, derivation.situation))
    has_sides = duty.cases[0].margin is None
    names = [side(check, key) for key in (("resistance", "load") if has_sides else ("margin", "#"))]
    first, second = (
        _single(sheet, t, n) for t, n in zip(sheet.terms(names, sheet.graph), names, strict=True)
    )
    ruled = _ruled(sheet, duty)
    sound = _in_range(sheet)

    def holds(expr: Expr, name: str) -> Expression:
        return _single(sheet, sheet.term(expr, name), name)

    applies = holds(sheet.program.concerns[check, duty.situation], "applies")
    applies = _condition(
        sheet,
        "applies",
        voice("The check concerns this design", "この照査の対象である"),
        "",
        applies,
    )
    inside = (
        algebra.or_else(holds(sheet.written(s.when), "in_scope"), 0) for s in plan.scope.values()
    )
    written = " and ".join(f"({each.when})" for each in plan.scope.values())
    in_scope = _condition(
        sheet, "in_scope", voice.term("in_scope"), written, algebra.fold("mul", inside, 1)
    )
    ledger.heading(voice.term("verdict"))
    reserve = apply("mul", literal(TOLERANCE), apply("abs", second))
    margin = apply("sub", first, second) if has_sides else first
    passes = apply("le", literal(0), apply("add", margin, reserve))
    measure = apply("div", first, literal(duty.unit.scale))
    if has_sides:
        passes = apply("mul", passes, apply("le", literal(0), first))
        ratio = apply(
            "where", apply("lt", literal(0), first), apply("div", second, first), UNDEFINED
        )
        caption = Caption("utilisation", BARE, voice.term("utilisation"), "load / resistance")
        measure = ledger.computed(caption, ratio)
    # A design can have both sides and still no verdict, as when no factor bears on it.
    own, design = derivation.outcome, derivation.design
    unruled = own is not None and own.undefined[design] and own.balance.defined[design]
    if duty.no_rule or (unruled and ruled.value == 1):
        passes = UNDEFINED
    else:
        passes = apply("where", sound, apply("where", ruled, passes, UNDEFINED), UNDEFINED)
    passes = passes if passes.literal else algebra.keep(passes)
    judged = _Judged(measure, passes, applies, in_scope)
    caption = Caption(
        "verdict", BARE, voice.term("verdict"), voice.say(duty.no_rule), voice.cited(duty.citation)
    )
    ledger.add(caption, _verdict(judged, voice), style="bold")
    return judged


def _verdict(judged: _Judged, voice: Voice) -> Formula:
    good, bad, unknown = voice.terms("pass", "fail", "undefined")
    text = f"IF({judged.passes.text}=1,{quoted(good)},{quoted(bad)})"
    if not judged.applies.literal:
        text = f"IF({judged.applies.text}=1,{text},{quoted(voice('not required', '照査不要'))})"
    value = judged.passes.value + 0 * judged.applies.value
    return Formula(f"IFERROR({text},{quoted(unknown)})", {1.0: good, 0.0: bad}.get(value, unknown))


def _verdict_row(
    design: str, found: Sequence[tuple[Derivation, _Judged]], algebra: Algebra, voice: Voice
) -> Sequence[object]:
    """The worst of a check's combinations."""
    derivation, first = found[0]
    outcome = next(each.outcome for each, _ in found if each.outcome)
    has_sides, plan = outcome.balance.has_sides, derivation.code.plan
    measure = algebra.fold("max" if has_sides else "min", (each.measure for _, each in found))
    passes = algebra.fold("min", (each.passes for _, each in found))
    return [
        design,
        plan.name,
        voice.duty(plan, derivation.check, derivation.situation),
        voice.term("utilisation" if has_sides else "margin"),
        Formula(measure.text, measure.value if math.isfinite(measure.value) else "#N/A"),
        "" if has_sides else outcome.duty.unit.text,
        _verdict(replace(first, passes=passes), voice),
        Formula(f"{first.in_scope.text}=1", first.in_scope.value == 1),
    ]


def _values(
    sheet: Sheet, result: EvalResult, derivation: Derivation, head: Sequence[object]
) -> Iterator[Sequence[object]]:
    nodes = next(each.nodes for each in result.evaluations if each.code is derivation.code)
    terms = sheet.terms([node.name for node in nodes], sheet.graph)
    sound = _in_range(sheet)
    sheet.ledger.heading(sheet.voice("Results", "結果"))
    for node, term in zip(nodes, terms, strict=True):
        if term.cells is not None and not node.type.rows and np.size(term.cells) == 1:
            cell, value = sheet.ledger.cell("C"), _single(sheet, term, node.name)
            value = sheet.algebra.apply("where", sound, value, UNDEFINED)
            sheet.ledger.computed(Caption(node.name, node, sheet.voice.name(node)), value)
            shown = sheet.ledger.lines[-1].cells[2]
            assert isinstance(shown, Formula)
            yield [*head, node.name, replace(shown, text=cell), node.unit.text]


def _write_summary(book: Book, name: str, rows: Sequence[Sequence[object]], values: bool) -> None:
    voice = book.voice
    sheet = book.sheet(name, [14, 16, 36, 16, 14, 10, 12, 12])
    keys = ["design", "edition", "check", "quantity", "value", "unit", "verdict", "in_scope"]
    book.put_row(sheet, 0, voice.terms(*keys[: 6 if values else 8]), "header")
    for row, cells in enumerate(rows, start=1):
        for column, cell in enumerate(cells):
            put(book, sheet, row, column, cell, "places" * (column == 4 and not values))
    colour_verdicts(book, sheet, 6, len(rows))
    guide = [
        ("editable", "You may change a cell like this one.", "この色のセルは変更できる。"),
        (
            "frozen",
            "A root or a solver's value, held as a constant. If anything that it depends on "
            "is changed, what follows from it becomes #N/A: run kijun again.",
            "方程式の解やソルバーの値（定数）。これに影響する値を変更すると以降は #N/A となるので、"
            "kijun で再計算する。",
        ),
        (
            "",
            "Every branch of a formula is calculated. A step that no result uses may show #N/A.",
            "式の分岐はすべて計算している。結果に使われない行は #N/A となることがある。",
        ),
        (
            "",
            "The notes and the provenance are those of the design as it was exported.",
            "注記と計算の来歴は、出力した時点の設計条件に対するものである。",
        ),
    ]
    for row, (style, *words) in enumerate(guide, start=len(rows) + 2):
        book.put(sheet, row, 0, None, style)
        book.put(sheet, row, 1, voice(*words), "faint")
