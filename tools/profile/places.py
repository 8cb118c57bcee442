"""A profile: the cost of each node of a script's text, as a mean over some runs."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from ...dialects.core import InputError, Node, Outcome, Program, deep, walk
from ...dialects.core.text.tokens import without_unique
from ...dialects.uplc import (
    Builtin,
    Case,
    Constant,
    Constr,
    Lambda,
    Var,
    flat_bits,
    target_of,
    to_flat,
    uplc,
)
from .meter import Meter

_STEP_KINDS = {"Lambda": "Lam", "Constant": "Const"}


class Cost(NamedTuple):
    cpu: float = 0
    memory: float = 0
    bits: float = 0
    fee: float = 0
    """In lovelace, of the other three together."""

    def plus(self, other: "Cost") -> "Cost":
        return Cost(*[one + more for one, more in zip(self, other, strict=True)])


class Place(NamedTuple):
    """One node. Its figures are its own; a builtin's work is that of the call's last node."""

    at: int
    line: int
    column: int
    label: str
    runs: float
    cpu: float
    memory: float
    bits: int
    fee: float
    total_fee: float
    """That of the node with all that is written inside it."""


@dataclass(frozen=True)
class Profile:
    text: str
    """What the places are in: the script's own text, or else the script as it prints."""
    places: Sequence[Place]
    """Parents first."""
    builtins: dict[str, Cost]
    """The work of each, which the places also hold."""
    total: Cost
    """The places, and what has none: starting the machine, the arguments, the version, padding."""
    outcomes: Sequence[Outcome]

    def lines(self) -> dict[int, Cost]:
        found: defaultdict[int, Cost] = defaultdict(Cost)
        for place in self.places:
            cost = Cost(place.cpu, place.memory, place.bits, place.fee)
            found[place.line] = found[place.line].plus(cost)
        return dict(sorted(found.items()))


@deep()
def profile(
    program: Program, inputs: Iterable[Iterable[object]] = ((),), fuel: int | None = None
) -> Profile:
    """Run a UPLC script on each list of arguments, for the target that it carries."""
    if program.dialect != uplc:
        raise InputError(f"only UPLC has a fee, and this is {program.dialect}; see -p plutus")
    given = [program.read_arguments(arguments) for arguments in inputs]
    if not given:
        raise InputError("there is no input to profile the script on")
    text, script = _with_positions(program)
    target, nodes = target_of(program), list(walk(script.root.body))

    def priced(cpu: float, memory: float, bits: float = 0) -> Cost:
        return Cost(cpu, memory, bits, target.prices.fee(cpu, memory, bits / 8))

    outcomes: list[Outcome] = []
    runs, work = [0.0] * len(nodes), [Cost()] * len(nodes)
    builtins: defaultdict[str, Cost] = defaultdict(Cost)
    for arguments in given:
        meter = Meter(fuel, **{k: v for k, v in program.settings.items() if k in Meter.settings})
        outcomes.append(meter.run(script, arguments))
        for node, count in meter.runs.items():
            runs[node] += count / len(given)
        for (node, name), (cpu, memory) in meter.work.items():
            cost = priced(cpu / len(given), memory / len(given))
            work[node], builtins[name] = work[node].plus(cost), builtins[name].plus(cost)
    costs: list[Cost] = []
    for node, count, done, bits in zip(nodes, runs, work, _own_bits(script.root.body), strict=True):
        kind = type(node).__name__
        cpu, memory = (0, 0) if kind == "Error" else target.costs.step(_STEP_KINDS.get(kind, kind))
        costs.append(priced(count * cpu, count * memory, bits).plus(done))
    cpu, memory = [
        sum([(each.budget or {})[unit] for each in outcomes]) / len(given)
        for unit in ("cpu", "memory")
    ]
    total = priced(cpu, memory, 8 * len(to_flat(script.root)))
    return Profile(text, _places(text, nodes, runs, costs), dict(builtins), total, outcomes)


def _with_positions(program: Program) -> tuple[str, Program]:
    """A script keeps the source that it came from, even once passes have changed it."""
    text, read = program.text(), None
    if program.source:
        with suppress(InputError):
            read = uplc.parse(program.source.text)
        if read and read.written == program.written:
            text = program.source.text
    read = uplc.parse(text)
    return text, Program(uplc, read.written, read.source, program.observed, program.settings)


def _own_bits(body: Node) -> list[int]:
    """But for the padding before bytes, which depends on all that is before them."""
    found: list[int] = []
    depths: dict[str, int] = {}
    pending = [(body, 0)]
    while pending:
        node, depth = pending.pop()
        bits, children = 4, node.children()
        if isinstance(node, Var):
            bits += _natural_bits(depth - depths[node.name])
        elif isinstance(node, Lambda):
            depths[node.name], depth = depth, depth + 1
        elif isinstance(node, Builtin | Constant):
            bits = flat_bits(node)
        elif isinstance(node, Constr):
            bits += _natural_bits(node.tag) + len(children) + 1
        elif isinstance(node, Case):
            bits += len(children)
        found.append(bits)
        pending += [(child, depth) for child in reversed(children)]
    return found


def _natural_bits(number: int) -> int:
    return 8 * max(1, -(-number.bit_length() // 7))


def _places(text: str, nodes: list[Node], runs: list[float], costs: list[Cost]) -> list[Place]:
    starts = [0, *[n + 1 for n, character in enumerate(text) if character == "\n"]]
    before = [0.0, *accumulate([cost.fee for cost in costs])]
    places: list[Place] = []
    at = 0
    for n, (node, cost) in reversed(list(enumerate(zip(nodes, costs, strict=True)))):
        at = at if node.at is None else node.at  # an application stands where its head does
        line = bisect_right(starts, at)
        where = at, line, at - starts[line - 1] + 1, _label(node)
        figures = cost.cpu, cost.memory, int(cost.bits), cost.fee
        places.append(Place(*where, runs[n], *figures, before[n + node.size] - before[n]))
    return places[::-1]


def _label(node: Node) -> str:
    kind = type(node).__name__.lower()
    return (
        f"{kind} {without_unique(node.name)}" if isinstance(node, Var | Lambda | Builtin) else kind
    )
