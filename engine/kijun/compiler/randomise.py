"""Writes a model with random values onto a tape.

Each variable is an input of the tape. Its parameters are formulas of characteristic values.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import partial

from kijun.compiler.graph import Builder
from kijun.compiler.plan import Computed, Graph, Remark
from kijun.compiler.statistics import RandomNode, StatisticsSet
from kijun.compiler.tape import Tape
from kijun.text import Label, assumed_text


@dataclass(frozen=True, eq=False)
class Attached:
    """A random node in one situation. Every `int` is a slot."""

    random: RandomNode
    written: Mapping[str, int]
    """The parameters as the statistics give them."""
    centre: int
    """The characteristic value."""
    mean: int
    std: int
    """With `mean`, of the variable: the multiplier, where the node has one. Before truncation."""
    remarks: tuple[Remark, ...]

    @property
    def key(self) -> str:
        """The tape's input that holds the variable."""
        return f"~{self.random.name}"

    @property
    def varies(self) -> bool:
        return self.random.declared.distribution != "constant"

    def value(self, tape: Tape, graph: Graph) -> int:
        """What the statistics name, in a graph: the node, or its tangent."""
        return _named(tape, self.random, graph[self.random.node.name])

    def applied(self, tape: Tape, variable: int, computed: Computed) -> Computed:
        """The node, once its variable has the value in the slot `variable`."""
        emit, random = tape.emit, self.random
        own, uses = _named(tape, random, computed.slot), computed.uses
        remarks = computed.remarks + self.remarks
        if random.declared.rows == "shared":
            variable = emit("spread", variable)
        if random.form == "multiplier":
            slot = emit("mul", own, variable)
        elif random.form == "offset":
            moved = emit("sub", own, self.centre) if own != self.centre else tape.constant(0)
            bias = self.written.get("bias", tape.constant(1))
            slot = emit("add", variable, emit("mul", moved, bias))
        else:
            slot, uses, remarks = variable, (), self.remarks
        slot = emit("atan", slot) if random.on_tangent else slot
        return replace(computed, slot=slot, uses=uses, remarks=remarks)


@dataclass(frozen=True, eq=False)
class Randomised:
    characteristic: Graph
    graph: Graph
    attached: tuple[Attached, ...]


def randomise(
    builder: Builder, statistics: StatisticsSet, situation: str, absent: Collection[str] = ()
) -> Randomised:
    """`absent` names replaced inputs that have no value: their mean is their characteristic."""
    tape, plain = builder.tape, builder.graph(situation)
    if absent:
        missing = [attach(builder, r, plain) for r in statistics.nodes if r.node.name in absent]
        means = {each.random.node.name: partial(each.applied, tape, each.mean) for each in missing}
        plain = builder.graph(situation, means)
    attached = tuple(attach(builder, random, plain) for random in statistics.nodes)
    attached = tuple(_with_reach_of_bounds(each, statistics, plain) for each in attached)
    changes = {
        each.random.node.name: partial(
            each.applied, tape, tape.input(each.key) if each.varies else each.mean
        )
        for each in attached
    }
    return Randomised(plain, builder.graph(situation, changes), attached)


def attach(builder: Builder, random: RandomNode, plain: Graph) -> Attached:
    tape, declared = builder.tape, random.declared
    emit, one = tape.emit, tape.constant(1)
    tape.owner = str(random.name)
    written, remarks = {}, list[Remark]()
    for key, expr in random.parameters.items():
        written[key], uses = builder.lower(expr, plain)
        remarks += plain.remarks(uses)
    if declared.assumed:
        remarks.append(Remark("assumed", assumed_text(random.name, declared.assumed), one))
    if declared.replaces and random.node.role != "input":
        english = f"`{random.name}` has its own mean in the statistics, so its formula is not used"
        japanese = f"`{random.name}` は統計量の平均値を用い、その式は用いません"
        remarks.append(Remark("caution", Label(english, japanese), one))
    centre = _named(tape, random, plain[random.node.name])
    mean = written.get("mean", written.get("bias", one))
    if random.form == "offset":
        mean = emit("mul", centre, mean)
    if declared.by_ends:
        mean = emit("mul", emit("add", written["lower"], written["upper"]), tape.constant(0.5))
        std = emit("mul", emit("sub", written["upper"], written["lower"]), tape.constant(12**-0.5))
    elif "cov" in written:
        std = emit("mul", emit("abs", mean), written["cov"])
    elif declared.distribution == "exponential" and "std" not in written:
        std = emit("sub", mean, written.get("lower", tape.constant(0)))
    else:
        std = written.get("std", tape.constant(0))
    return Attached(random, written, centre, mean, std, tuple(remarks))


def _with_reach_of_bounds(attached: Attached, statistics: StatisticsSet, plain: Graph) -> Attached:
    """Bounds cut a node's own variable. A caution says so where the node inherits scatter too."""
    random, declared = attached.random, attached.random.declared
    if declared.replaces or not (declared.truncates or declared.has_origin):
        return attached
    taken = plain.taken([random.node.name])
    others = (each.node.name for each in statistics.nodes if each is not random)
    if not (paths := [taken[name] for name in others if name in taken]):
        return attached
    text = Label(
        f"The bounds of `{random.name}` cut only its own scatter, "
        "so what it inherits can take it beyond them",
        f"`{random.name}` の上下限は固有のばらつきだけを打ち切るため、"
        "上流の確率変数により範囲を超えることがあります",
    )
    holds = plain.either(paths)
    remark = Remark("caution", text, plain.tape.constant(1) if holds is None else holds)
    return replace(attached, remarks=(*attached.remarks, remark))


def _named(tape: Tape, random: RandomNode, slot: int) -> int:
    return tape.emit("tan", slot) if random.on_tangent else slot
