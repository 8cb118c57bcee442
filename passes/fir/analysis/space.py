"""The results that may be shared across a call: see "Space" in generic/optimise/space.py.

They are small, a part of an operand, or the next value of a counter.
"""

from typing import Any

from ....dialects.constants.sizes import SMALL_CONSTANT, fits
from ....dialects.core import Node, Program, Term, walk
from ....dialects.fir import Apply, Builtin, Constant, LetRec, Var, spine
from ....dialects.fomega_plus import Recursive
from .arity import arity, parameters

PARTS_OR_SMALL = frozenset(
    [
        *("headList", "tailList", "dropList", "fstPair", "sndPair", "nullList"),
        *("unConstrData", "unMapData", "unListData", "unIData", "unBData"),
        *("equalsInteger", "lessThanInteger", "lessThanEqualsInteger", "equalsData"),
        *("equalsByteString", "lessThanByteString", "lessThanEqualsByteString", "equalsString"),
        *("lengthOfByteString", "indexByteString", "sha2_256", "sha3_256", "blake2b_256"),
    ]
)


def stepped(term: Node) -> str | None:
    """`n`, for `n` plus or minus a small constant."""
    match term:
        case Apply(Apply(Builtin("addInteger" | "subtractInteger"), Var(name)), Constant(_, step)):
            return name if fits(step, SMALL_CONSTANT) else None
        case _:
            return None


def counters(program: Program) -> frozenset[str]:
    """The parameters for which every recursive call makes a new integer, or passes on a counter.

    Each level then has one of its own, and the next value takes no more room than that.
    """
    found: set[str] = set()
    for group in walk(program.root, LetRec, Recursive):
        given = _recursive_arguments(group)
        while new := {name for name in given.keys() - found if _count(given[name], found)}:
            found |= new
    return frozenset(found)


def _count(arguments: list[Any], known: set[str]) -> bool:
    return all(
        stepped(each) or (isinstance(each, Var) and each.name in known) for each in arguments
    )


def _recursive_arguments(group: LetRec | Recursive) -> dict[str, list[Any]]:
    """What each parameter is given inside the group; None where a use leaves it open."""
    taken = {each.name: parameters(each.bound, arity(each.bound))[0] for each in group.bindings}
    given: dict[str, list[Any]] = {name: [] for each in taken.values() for name, _ in each}
    pending: list[Any] = list(group.bindings)
    while pending:
        head, arguments = spine(pending.pop())
        for index, (name, _) in enumerate(
            taken.get(head.name, ()) if isinstance(head, Var) else ()
        ):
            given[name].append(arguments[index] if index < len(arguments) else None)
        pending += [*head.subterms(), *[each for each in arguments if isinstance(each, Term)]]
    return given
