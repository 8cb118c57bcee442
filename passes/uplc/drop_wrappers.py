r"""η-reduce a λ that only passes its argument on to a known function.

    \x -> addInteger 1 x   ==>   addInteger 1

An unknown term may be no function, or do work, so its wrapper stays.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Delay, Force, Lambda, Var, parameters, uplc
from ..core import Pass, Rewrite
from .analysis.choices import as_choice
from .analysis.effects import facts
from .analysis.idioms import is_var

drop_wrappers = Pass(uplc)


@drop_wrappers.before(Lambda)
def keep_loop_heads(function: Lambda, rewrite: Rewrite) -> None:
    """A loop's own λs are all that keeps `s s` from running for ever."""
    if function.name in facts(rewrite).loops:
        rewrite.notes.update(dict.fromkeys(parameters(function)[0]))


@drop_wrappers.after(Force)
def pass_thunks(force: Force, rewrite: Rewrite) -> Term | None:
    """The arm that is chosen is forced anyway, so `delay (force x)` there may be `x`."""
    return force.set(term=_bare(force.term)) if as_choice(force) else None


def _bare(call: Term) -> Term:
    if not (isinstance(call, Apply) and isinstance(call.function, Apply)):
        return call  # this one passes the test
    match call.argument:
        case Delay(Force(Var() as thunk)):
            return call.set(function=_bare(call.function), argument=thunk)
        case _:
            return call.set(function=_bare(call.function))


@drop_wrappers.after(Lambda)
def reduce(wrapper: Lambda, rewrite: Rewrite) -> Term | None:
    call, known = wrapper.body, facts(rewrite)
    if not (isinstance(call, Apply) and is_var(call.argument, wrapper.name)):
        return None
    if wrapper.name in rewrite.notes or known.count(wrapper.name) != 1:
        return None
    return call.function if known.is_pure(call.function) and known.arity(call.function) else None
