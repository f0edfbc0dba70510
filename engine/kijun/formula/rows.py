"""Functions over the rows of a table: sums, running sums, look-up and interpolation."""

from dataclasses import replace

from kijun.formula import symbolic as sym
from kijun.formula import tree
from kijun.formula.checker import Checker
from kijun.formula.symbolic import Expr, Term
from kijun.formula.types import NUMBER, rows_key

ROW_FUNCTIONS = dict.fromkeys(
    ("sum", "mean", "count", "cumsum", "above", "min", "max", "first", "last", "row"), 1
) | {"previous": 2, "lookup": 3, "step": 3, "interp": 3, "total": 3}
"""Each function's number of arguments."""


def over_rows(checker: Checker, part: tree.Call) -> Term:
    if len(part.operands) == 3:
        return _look_up(checker, part)
    if part.function == "previous":
        return _previous(checker, part)
    name, (operand,) = part.function, part.operands
    term = checker.term(operand)
    rows = _rows(checker, part, operand, term)
    count = sym.apply("rowsum", rows, rows)
    single = replace(term.type, rows=None)
    if name == "row":
        return Term(sym.apply("cumsum", rows, rows), replace(NUMBER, rows=term.type.rows))
    if name == "count":
        held = sym.apply("rowsum", term.expr, rows) if term.type.kind == "boolean" else count
        return Term(held, NUMBER)
    if name in ("first", "last"):
        checker.aligned([operand], [term])
        last = sym.minus(count, sym.number(1))  # −1, and so no row, in an empty table
        index = sym.apply("min", last, sym.number(0)) if name == "first" else last
        return Term(sym.apply("take", term.expr, index), single)
    checker.expect(operand, term, "number")
    if name in ("cumsum", "above"):
        running = sym.apply("cumsum", term.expr, rows)
        return Term(
            running if name == "cumsum" else sym.apply("previous", running, rows), term.type
        )
    if name in ("min", "max"):
        ranked = term.expr if name == "max" else sym.negative(term.expr)
        return Term(sym.apply("take", term.expr, sym.apply("argmax", ranked, rows)), single)
    total = sym.apply("rowsum", term.expr, rows)
    return Term(total if name == "sum" else sym.over(total, count), single)


def _rows(checker: Checker, call: tree.Call, part: tree.Syntax, term: Term) -> Expr:
    if term.type.rows is None:
        hint = "give it a column, such as `layers.thickness`"
        if call.function in ("min", "max"):
            hint += ", or two values or more"
        raise checker.formula.refuse(part, f"`{call.function}` needs the rows of a table", hint)
    return sym.symbol(rows_key(term.type.rows))


def _previous(checker: Checker, part: tree.Call) -> Term:
    column, first = checker.operands(part.operands)
    rows = _rows(checker, part, part.operands[0], column)
    type = checker.common(part.operands, (column, first), "choose between")
    at_top = sym.apply("eq", sym.apply("cumsum", rows, rows), sym.number(1))
    shifted = sym.apply("previous", column.expr, rows)
    return Term(sym.apply("where", at_top, first.expr, shifted), type)


def _look_up(checker: Checker, part: tree.Call) -> Term:
    name, parts = part.function, part.operands
    sought, *columns = checker.separately(parts)
    rows = _rows(checker, part, parts[1], columns[0])
    keys, values = checker.aligned(parts[1:], columns)
    checker.compare((parts[0], parts[1]), sought, "<" if name in ("step", "interp") else "==", keys)
    at, results = keys.expr, values.expr
    if sought.type.rows:  # each row of one table looks in all rows of the other
        at, results, rows = (sym.apply("lift", expr) for expr in (at, results, rows))
    if name == "total":
        checker.expect(parts[2], values, "number")
        hit = sym.apply("eq", sym.apply("spread", sought.expr), at)
        summed = sym.apply("rowsum", sym.apply("where", hit, results, sym.number(0)), rows)
        return Term(summed, replace(values.type, rows=sought.type.rows))
    index = sym.apply(name, sought.expr, at, rows)
    found = sym.apply("take", results, index)
    if name == "interp":
        checker.expect(parts[2], values, "number")
        following = sym.total([index, sym.number(1)])
        start = sym.apply("take", at, index)
        run = sym.minus(sym.apply("take", at, following), start)
        rise = sym.minus(sym.apply("take", results, following), found)
        found = sym.total(
            [found, sym.product([rise, sym.over(sym.minus(sought.expr, start), run)])]
        )
    return Term(found, replace(values.type, rows=sought.type.rows))
