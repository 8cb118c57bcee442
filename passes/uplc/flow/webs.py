"""What the flow analysis found, by the nodes of the script.

Note "Webs". A value's representation can change only together with all the places that it reaches,
all the other values that reach those, and so on: its *web*. A web is *closed* if it holds nothing
else, and none of it goes to a builtin, to the caller, or to a frame that the script does not write.
"""

from dataclasses import dataclass, field

from ....dialects.constants import ConstantType
from ....dialects.core import Program, Term
from ....dialects.uplc import Builtin, Constr
from ...core import Option, Rewrite
from ..analysis.choices import CHOOSERS
from ..analysis.effects import Facts, facts
from ..analysis.types import NEVER, PROJECTIONS, Known, joined, sum_type
from .analysis import Analysis
from .findings import Findings
from .values import OUTSIDE, Cell, Made, TooMuchWork, Value

INSTANCES = {
    "instances": Option(
        40, "the work, for each node, to spend on telling uses of a function apart", (0, 10, 150)
    )
}

_ERASED = frozenset([*CHOOSERS, *PROJECTIONS])
_LEAST_WORK, _WORK_FOR_A_FIND = 10_000, 1000
_LEAST_FOR_A_NODE, _WORK_FOR_A_NODE = 5, 20


@dataclass(eq=False)
class Web:
    values: dict[int, Term] = field(default_factory=dict[int, Term])
    places: dict[int, Term] = field(default_factory=dict[int, Term])
    is_closed: bool = True


class Flow:
    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self.webs: dict[int, Web] = {}
        """By the id of each value that is ever run, and of each place where one is."""
        for place, value in findings.meetings:
            self._join(place, value.node if type(value) is Made else None)
        for key in findings.inner_frames & self.webs.keys():  # a Scott-encoded value takes it too
            self.webs[key].is_closed = False

    def _join(self, place: Term | None, node: Term | None) -> None:
        webs = [self.webs.get(id(each)) for each in (place, node)]
        if webs[0] is webs[1] is not None:
            return
        found = sorted(filter(None, webs), key=lambda web: len(web.values) + len(web.places))
        web = found.pop() if found else Web()
        for other in found:
            web.values |= other.values
            web.places |= other.places
            web.is_closed &= other.is_closed
            self.webs |= dict.fromkeys([*other.values, *other.places], web)
        web.is_closed &= place is not None and node is not None
        for each, members in ((place, web.places), (node, web.values)):
            if each is not None:
                members[id(each)], self.webs[id(each)] = each, web

    def closed_webs(self) -> list[Web]:
        return [web for web in dict.fromkeys(self.webs.values()) if web.is_closed]

    def operand_type(self, term: Term) -> Known:
        return _type(self.findings.operands.get(id(term), []))

    def hints(self) -> dict[str, Known]:
        return {name: _type(cells) for name, cells in self.findings.variables.items()}


def _type(cells: list[Cell]) -> Known:
    found = joined([_type_of(value) for cell in cells for value in cell.values])
    return None if found == NEVER else found


def _type_of(value: Value) -> Known:
    if type(value) is Made and type(value.node) is Constr:
        return sum_type(value.node.tag, len(value.fields))
    return value if type(value) is ConstantType and value is not OUTSIDE else None


class _Flows(dict[int, Flow | None]):
    """Those of one program, by the option `instances`."""

    def __init__(self, program: Program) -> None:
        super().__init__()


def flow(rewrite: Rewrite) -> Flow | None:
    """That of the pass's input; None where it would take more than linear time to find."""
    known, instances = rewrite.program.analysis(_Flows), rewrite.options["instances"]
    if instances not in known:
        known[instances] = _analysed(rewrite.program.root.body, facts(rewrite), instances)
    return known[instances]


def _analysed(body: Term, known: Facts, instances: int) -> Flow | None:
    """The work is in proportion to what could be found, which in a typed compiler's output, with
    `case` for every choice, may not be worth a look at all its nodes."""
    erased = [head for head, _, _ in known.leaves if type(head) is Builtin and head.name in _ERASED]
    most_work = min(_WORK_FOR_A_FIND * len(erased), (instances + _WORK_FOR_A_NODE) * body.size)
    if most_work + _LEAST_WORK < _LEAST_FOR_A_NODE * body.size:
        return None
    try:
        cheap_work = min(instances * body.size, most_work // 2 + _LEAST_WORK // 2)
        return Flow(Analysis(body, known, cheap_work, most_work + _LEAST_WORK).found)
    except TooMuchWork:
        return None
