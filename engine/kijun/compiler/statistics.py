"""Finds a model's statistics, and checks them against its names and units."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from kijun.compiler import percentages
from kijun.compiler.declarations import cited_by
from kijun.compiler.definitions import in_unit, of_kind, on_rows
from kijun.compiler.nodes import Node
from kijun.compiler.program import Program
from kijun.errors import KijunError, Location, Problems, refuse, suggest
from kijun.formula.symbolic import Expr, Term
from kijun.spec.catalogue import Catalogue, Reference
from kijun.spec.documents import Spec
from kijun.spec.fingerprint import Fingerprint
from kijun.spec.model import Model
from kijun.spec.statistics import Variable
from kijun.spec.yaml_tree import Scalar
from kijun.text import Label, listing
from kijun.units import ANGLE, ONE, Unit

PARAMETERS = ("bias", "mean", "cov", "std", "lower", "upper")
POSITIVE_FAMILIES = ("lognormal", "weibull")
_TANGENT = re.compile(r"tan\s*\(\s*(.+?)\s*\)")


@dataclass(frozen=True, eq=False)
class RandomNode:
    """A node with a distribution."""

    name: Scalar
    """As written: the node's name, or `tan(name)`."""
    node: Node
    on_tangent: bool
    declared: Variable
    parameters: Mapping[str, Expr]

    @property
    def unit(self) -> Unit:
        return ONE if self.on_tangent else self.node.unit

    @property
    def rows(self) -> str | None:
        """The table for each of whose rows there is a variable."""
        return None if self.declared.rows == "shared" else self.node.type.rows

    @property
    def form(self) -> Literal["multiplier", "replacement", "offset"]:
        """Whether the variable multiplies the node, is the node, or adds its scatter to it."""
        declared = self.declared
        if declared.replaces:
            return "replacement"
        return "offset" if declared.std is not None or declared.has_origin else "multiplier"

    def at(self, parameter: str) -> Location | None:
        text = getattr(self.declared, parameter)
        return self.name.at if text is None else text.at


@dataclass(frozen=True)
class Correlation:
    first: str
    second: str
    value: float
    at: Location | None


@dataclass(frozen=True, eq=False)
class StatisticsSet:
    id: str
    nodes: tuple[RandomNode, ...]
    correlations: tuple[Correlation, ...]
    notes: tuple[Label, ...]
    sources: tuple[Fingerprint, ...]
    """The documents, other than the model's own."""


def compile_statistics(
    catalogue: Catalogue,
    models: Sequence[Spec[Model]],
    program: Program,
    reference: Reference | None = None,
    beside: Spec[Any] | None = None,
    changes: Mapping[Scalar, Variable] | None = None,
) -> StatisticsSet:
    """The statistics that a user, or the spec `beside`, names; by default the model's own.

    `changes` replace or add variables, as a document that extends them would.
    """
    specs = _lineage(catalogue, models, reference, beside)
    problems, variables = Problems(), dict[Scalar, Variable]()
    documents = [spec for spec in specs if spec.fingerprint.kind == "statistics"]
    for spec in specs:
        problems.add(KijunError(*spec.problems))
        for name, variable in spec.document.statistics.items():
            # A model's own source speaks of its formulas, and vouches for no distribution.
            cited = cited_by(variable, spec.document) if spec in documents else variable
            variables[name] = cited
    variables |= changes or {}
    # A replaced entry keeps its place in the order, and errors must point at the new one.
    written = [*(name for spec in specs for name in spec.document.statistics), *(changes or ())]
    variables = {name: variables[name] for name in {str(n): n for n in written}.values()}
    nodes: dict[str, RandomNode] = {}
    for name, variable in variables.items():
        with problems.catching(name.at):
            random = _random_node(program, name, variable)
            if (other := nodes.setdefault(random.node.name, random)) is not random:
                raise refuse(f"`{random.node.name}` has two distributions", also=[other.name.at])
    correlations = _correlations(variables, problems)
    problems.raise_any()
    _require_positive_definite(correlations)
    return StatisticsSet(
        specs[-1].fingerprint.name,
        tuple(nodes.values()),
        correlations,
        (
            *(note for spec in documents for note in spec.document.notes),
            *(text for random in nodes.values() for text in _bare_numbers(program, random)),
        ),
        tuple(spec.fingerprint for spec in documents),
    )


def _bare_numbers(program: Program, random: RandomNode) -> Iterator[Label]:
    for key in (key for key in random.parameters if key not in ("bias", "cov")):
        formula = program.parse(getattr(random.declared, key))
        yield from percentages.among_branches(f"{random.name}.{key}", formula, random.unit)


def validate_statistics(
    catalogue: Catalogue, spec: Spec[Any], models: Sequence[Spec[Model]], program: Program
) -> None:
    """Check a statistics document, or those that a model holds or names."""
    if spec.fingerprint.kind == "statistics":
        compile_statistics(catalogue, models, program, spec.path)
    elif any(model.document.statistics for model in models):
        compile_statistics(catalogue, models, program)


def _lineage(
    catalogue: Catalogue,
    models: Sequence[Spec[Model]],
    reference: Reference | None,
    beside: Spec[Any] | None,
) -> list[Spec[Any]]:
    """The specs whose variables count, the oldest first."""

    def named(reference: Reference, beside: Spec[Any] | None) -> list[Spec[Any]]:
        spec = catalogue.load("statistics", reference, models=models, beside=beside)
        return list(catalogue.ancestry(spec, models))

    if reference is not None:
        return named(reference, beside)
    specs: list[Spec[Any]] = []
    for model in models:
        if isinstance(stated := model.document.statistics, Scalar):
            specs = named(stated, model)
        elif stated:
            specs.append(model)
    if not specs:
        known = [entry.id for entry in catalogue.belonging("statistics", models)]
        hint = f"name some with --statistics: {listing(known)}" if known else None
        raise refuse(
            f"the model `{models[-1].fingerprint.name}` has no statistics of its own",
            help=hint or "add `statistics:` to the model, or give a file with --statistics",
        )
    return specs


def _random_node(program: Program, name: Scalar, declared: Variable) -> RandomNode:
    tangent = _TANGENT.fullmatch(name)
    node = program.node(Scalar(tangent[1], name.at) if tangent else name)
    if node.type.kind != "number" or node.role == "internal":
        raise refuse(f"`{node.name}` is {node.type}, and takes no distribution")
    if tangent and node.type.dimension != ANGLE:
        raise refuse("`tan(…)` takes an angle")
    if declared.rows and not node.type.rows:
        raise refuse(f"`{node.name}` has one value and no rows", help="remove `rows`")
    random = RandomNode(name, node, bool(tangent), declared, {})
    bounded = declared.lower is not None or declared.upper is not None
    if declared.rows == "shared" and not declared.replaces and (bounded or declared.std):
        hint = "give `bias` and `cov` alone, or give `mean`"
        raise refuse("rows that share a variable cannot each have their own range", help=hint)
    problems, terms = Problems(), {}
    for key in PARAMETERS:
        if (text := getattr(declared, key)) is not None:
            with problems.catching(text.at):
                terms[key] = _parameter(program, random, key, text)
    problems.raise_any()
    _refuse_impossible(random, {k: t.literal for k, t in terms.items() if t.literal is not None})
    parameters = {key: term.expr for key, term in terms.items()}
    return RandomNode(name, node, bool(tangent), declared, parameters)


def _parameter(program: Program, random: RandomNode, key: str, text: Scalar) -> Term:
    formula = program.parse(text)
    unit = ONE if key in ("bias", "cov") else random.unit
    term = of_kind(formula, program.scope, "number")
    term = in_unit(formula, term, unit, f"the {key} of `{random.name}`", bare=True)
    return Term(on_rows(formula, term, random.rows).expr, term.type, term.literal)


def _refuse_impossible(random: RandomNode, known: Mapping[str, float]) -> None:
    """What is wrong whatever the design. Formulas are checked for each design, later."""
    problems, family = Problems(), random.declared.distribution
    for key in ("bias", "cov", "std"):
        if known.get(key, 0) < 0:
            problems.add(refuse(f"the {key} of `{random.name}` is negative", random.at(key)))
    if family in POSITIVE_FAMILIES and known.get("mean", 1) <= 0:
        message = f"the mean of the {family} `{random.name}` must be positive"
        problems.add(refuse(message, random.at("mean")))
    elif known.get("mean") == 0 and random.declared.cov is not None:
        message = f"`{random.name}` has a mean of zero, so a cov gives it no scatter"
        problems.add(refuse(message, random.at("cov"), "give `std`"))
    if known.get("lower", -np.inf) > known.get("upper", np.inf):
        problems.add(refuse(f"`upper` is below `lower` for `{random.name}`", random.at("upper")))
    problems.raise_any()


def _correlations(
    variables: Mapping[Scalar, Variable], problems: Problems
) -> tuple[Correlation, ...]:
    found: dict[frozenset[str], Correlation] = {}
    for name, variable in variables.items():
        for other, text in variable.correlation.items():
            with problems.catching(text.at):
                if other == name or other not in variables:
                    hint = suggest(other, [each for each in variables if each != name], "variables")
                    raise refuse(f"`{other}` is no other variable here", other.at, hint)
                new = Correlation(str(name), str(other), _coefficient(text), text.at)
                if (old := found.setdefault(frozenset((name, other)), new)).value != new.value:
                    message = f"two correlations are given between `{name}` and `{other}`"
                    raise refuse(message, also=[old.at])
    return tuple(each for each in found.values() if each.value)


def _coefficient(text: Scalar) -> float:
    try:
        value = float(text.replace("−", "-"))
    except ValueError:
        raise refuse("a correlation is a plain number") from None
    if not -1 < value < 1:
        hint = "values that move as one should both derive from one random value"
        raise refuse("a correlation lies between −1 and 1", help=hint if abs(value) == 1 else None)
    return value


def _require_positive_definite(correlations: Sequence[Correlation]) -> None:
    """Blame the first variable that cannot join those before it."""
    names = list(dict.fromkeys(name for c in correlations for name in (c.first, c.second)))
    matrix = np.eye(len(names))
    for each in correlations:
        i, j = names.index(each.first), names.index(each.second)
        matrix[i, j] = matrix[j, i] = each.value
    for size in range(2, len(names) + 1):
        if np.linalg.eigvalsh(matrix[:size, :size])[0] <= 1e-10:
            *others, last = (c for c in correlations if {c.first, c.second} <= set(names[:size]))
            raise refuse(
                f"the correlation matrix of {listing(names[:size])} is not positive definite",
                last.at,
                "no variables can have all these correlations at once; one left out counts as 0",
                also=[each.at for each in others[-4:]],
            )
