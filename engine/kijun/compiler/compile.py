"""From specs to a plan."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from kijun.compiler import percentages
from kijun.compiler.declarations import Declared, merge
from kijun.compiler.definitions import condition
from kijun.compiler.duties import Duties, read_layers
from kijun.compiler.graph import Builder
from kijun.compiler.plan import Graph, Limit, Plan, Remark, Scope, Situation, Title
from kijun.compiler.program import Program, check_program
from kijun.compiler.target_beta import Targets
from kijun.errors import Problems, refuse
from kijun.formula.symbolic import Expr
from kijun.formula.types import given_key
from kijun.spec.catalogue import Catalogue
from kijun.spec.documents import Spec
from kijun.spec.edition import Edition
from kijun.spec.model import Model
from kijun.spec.parts import Condition
from kijun.text import Label, Note


@dataclass(frozen=True, eq=False)
class Compiled:
    """A plan, and what it was made from, for analyses that write more onto a tape."""

    plan: Plan
    program: Program
    models: tuple[Spec[Model], ...]
    editions: tuple[Spec[Edition], ...]
    declared: Declared


def compile_specs(
    catalogue: Catalogue,
    models: Sequence[Spec[Model]],
    editions: Sequence[Spec[Edition]] = (),
    declared: Declared | None = None,
) -> Compiled:
    """Compile a model's lineage under an edition's. All mistakes are raised together.

    `declared` stands in for the names and formulas of the specs.
    """
    problems = Problems()
    declared = declared or merge(catalogue, models, editions, problems)
    program = check_program(declared, problems)
    layers = read_layers(program, [spec.document for spec in editions], problems)
    specs: list[Spec[Any]] = [*models, *declared.libraries, *editions]
    outputs = next(filter(None, (getattr(s.document, "outputs", ()) for s in specs[::-1])), ())
    for name in outputs:
        with problems.catching():
            program.node(name)
    scope = dict(_scope(program, editions, problems))
    problems.raise_any()

    builder = Builder(program)
    plain = {str(name): builder.graph(name) for name in program.situations}
    targets = Targets(catalogue, models, editions, builder)
    duties = Duties(builder, plain, layers, outputs, problems, targets)
    built = duties.build()
    problems.raise_any()
    plan = Plan(
        model=_title(models),
        edition=_title(editions) if editions else None,
        tape=builder.tape,
        fields=program.fields,
        nodes={name: definition.node for name, definition in program.definitions.items()},
        functions=program.functions,
        checks={str(name): check.label for name, check in program.checks.items()},
        situations={name: _situation(builder, name, graph) for name, graph in plain.items()},
        duties=built,
        limits=tuple(_limits(builder, plain)),
        scope={name: _outside(builder, *each, plain) for name, each in scope.items()},
        factors=duties.factors(),
        changed=tuple(dict.fromkeys(map(str, declared.changed))),
        outputs=tuple(map(str, outputs)),
        notes=(*_notes(models, editions), *_bare_numbers(declared, program)),
        sources=tuple(spec.fingerprint for spec in specs) + tuple(targets.sources),
    )
    return Compiled(plan, program, tuple(models), tuple(editions), declared)


def _title(lineage: Sequence[Spec[Any]]) -> Title:
    document = lineage[-1].document
    references = (text for spec in lineage for text in spec.document.references)
    return Title(
        str(document.id),
        document.title,
        document.description,
        getattr(document, "status", None),
        tuple(dict.fromkeys(references)),
        tuple(spec.fingerprint.name for spec in lineage[:-1]),
    )


def _situation(builder: Builder, name: str, graph: Graph) -> Situation:
    declared = next(part for key, part in builder.program.situations.items() if key == name)
    requires = tuple(map(str, declared.requires))
    given = builder.tape.fold("and", (builder.tape.input(given_key(n)) for n in requires), 1.0)
    return Situation(declared.label, requires, given, graph)


def _limits(builder: Builder, plain: dict[str, Graph]) -> Iterator[Limit]:
    definitions = builder.program.definitions
    for required in builder.program.requirements:
        lowered = {name: builder.lower(required.holds, graph) for name, graph in plain.items()}
        same = len({slot for slot, _ in lowered.values()}) == 1
        for name, (holds, uses) in list(lowered.items())[: 1 if same else None]:
            graph = plain[name]
            first = [required.subject] if required.subject else uses
            involved = dict.fromkeys([*first, *graph.steps(uses)])
            inputs = [
                n for n in involved if n in definitions and definitions[n].node.role == "input"
            ]
            bound = None if required.bound is None else builder.lower(required.bound, graph)[0]
            situation = None if same else name
            yield Limit(
                holds,
                required.text,
                tuple(inputs),
                situation,
                bound,
                required.sign,
                required.if_needed,
            )


def _scope(
    program: Program, editions: Sequence[Spec[Edition]], problems: Problems
) -> Iterable[tuple[str, tuple[Condition, Expr]]]:
    stated = {name: part for spec in editions for name, part in spec.document.scope.items()}
    for name, part in stated.items():
        with problems.catching():
            if part:
                yield str(name), (part, condition(program.parse(part.when), program.scope).expr)


def _outside(builder: Builder, part: Condition, expr: Expr, plain: dict[str, Graph]) -> Scope:
    written = " ".join(part.when.split())
    words = part.text or Label(written)
    text = Label(f"Outside the edition's scope: {words}", f"この版の適用範囲外：{words.get('ja')}")
    inside, *others = {builder.lower(expr, graph)[0] for graph in plain.values()}
    if others:
        hint = "state it on the inputs; for one situation, use a quantity's `cautions`"
        raise refuse("a scope cannot depend on the situation", part.when.at, hint)
    return Scope(written, Remark("scope", text, builder.tape.emit("not", inside)), part.citation)


def _bare_numbers(declared: Declared, program: Program) -> Iterator[Note]:
    texts = [text for each in declared.cautions.values() for text in each]
    for node in (each.node for each in program.definitions.values()):
        if node.formula and node.role in ("input", "constant"):
            texts += percentages.among_branches(node.name, node.formula, node.unit)
    return (Note("caution", text) for text in texts)


def _notes(models: Sequence[Spec[Model]], editions: Sequence[Spec[Edition]]) -> Iterator[Note]:
    """The last document that states `notes` or `not_checked` replaces what it inherits."""

    def last(specs: Sequence[Spec[Any]], key: str) -> tuple[Label, ...] | None:
        stated = (getattr(spec.document, key) for spec in reversed(specs))
        return next((each for each in stated if each is not None), None)

    name = editions[-1].fingerprint.name if editions else None
    yield from (Note("caution", text) for text in last(models, "notes") or ())
    yield from (Note("edition", text, name) for text in last(editions, "notes") or ())
    own = last(editions, "not_checked")
    if omitted := last(models, "not_checked") if own is None else own:
        english = "; ".join(text.en for text in omitted)
        japanese = "、".join(text.get("ja") for text in omitted)
        text = Label(
            f"Also required, and not checked here: {english}.", f"別途必要な照査：{japanese}。"
        )
        yield Note("not-checked", text, None if own is None else name)
