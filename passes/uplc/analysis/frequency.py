"""A guess at how often each part of a script runs, and the price of a step in bits.

Note "Steps against bits". Most choices here trade machine steps for size. A pass takes one when
the steps saved, times how often they run, times the option `step_bits`, outweigh the bits added.
Only the quality of the output rests on these guesses, never its meaning.
"""

from collections.abc import Iterator

from ....dialects.core import Term
from ....dialects.uplc import Apply, Case, Error, Lambda, spine
from ...core import Option
from .idioms import as_knot, as_let

STEP_BITS = {"step_bits": Option(3, "how many bits of script a step is worth", (0, 1, 2, 5, 8, 16))}

TAG_BITS, VAR_BITS, LET_BITS = 4, 12, 8
LET_STEPS = 2

# Heat is the logarithm of a frequency.
_FUNCTION_HEAT, _LOOP_HEAT, _BRANCH_HEAT = 2, 4, -1
_COLDEST, _HOTTEST = -6, 4


def frequency(heat: int) -> float:
    return 2.0 ** max(_COLDEST, min(heat, _HOTTEST))


def packing_pays(count: int, heat: int, step_bits: int) -> bool:
    """Whether so many arguments are better passed by `case (constr 0 ...)` than one by one."""
    added_bits = (2 * TAG_BITS + 8 + 3 + count) - TAG_BITS * count
    return count > 2 and (count - 2) * frequency(heat) * step_bits >= added_bits


def _only_fails(term: Term) -> bool:
    let = as_let(term)
    return isinstance(let.body, Error) if let else isinstance(term, Case) and not term.branches


def sites(root: Term) -> Iterator[tuple[Term, int]]:
    """Each subterm with its heat, parents first. An application comes with all its arguments."""
    # A λ that is known to be entered just once, such as a branch or the script, adds no heat.
    pending = [(root, 0, True)]
    while pending:
        term, heat, entered_once = pending.pop()
        heat = _COLDEST if _only_fails(term) else heat
        if isinstance(term, Lambda):
            heat += 0 if entered_once else _FUNCTION_HEAT
            inner = [(term.body, heat, True)]
        elif isinstance(term, Apply):
            head, arguments = spine(term)
            inner = [(head, heat, True), *[(argument, heat, False) for argument in arguments]]
            if as_knot(Apply(head, arguments[0])):
                inner[1] = (arguments[0], heat + _LOOP_HEAT, True)
        elif isinstance(term, Case):
            is_choice = sum(not _only_fails(each) for each in term.branches) > 1
            branches = [(each, heat + _BRANCH_HEAT * is_choice, True) for each in term.branches]
            inner = [(term.scrutinee, heat, False), *branches]
        else:
            inner = [(each, heat, False) for each in term.children() if isinstance(each, Term)]
        yield term, heat
        pending += reversed(inner)
