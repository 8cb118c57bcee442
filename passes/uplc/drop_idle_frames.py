r"""Drop a `delay` that delays nothing, or a parameter that nothing reads, wherever the value goes.

    let f = \g -> force g 1 () in f (delay (\x _ -> e))
        ==>   let f = \g -> force (g 1) in f (\x -> delay e)

These are what remains of types, and of the unit that makes a function lazy. A whole web changes at
once: see "Webs" in flow/webs.py.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Delay, Force, Lambda, Script, uplc
from ..core import Pass, Rewrite
from .analysis.effects import Facts, facts
from .analysis.idioms import ONE_STEP
from .flow.webs import INSTANCES, Web, flow

drop_idle_frames = Pass(uplc, options=INSTANCES)


@drop_idle_frames.program
def choose(script: Script, rewrite: Rewrite) -> Script:
    """The notes say, for each node that changes, whether a `delay` or a `force` must remain."""
    found, known = flow(rewrite), facts(rewrite)
    for web in found.closed_webs() if found else ():
        if _is_idle(web, known):
            is_lazy = any(
                [type(each.children()[0]) not in ONE_STEP for each in web.values.values()]
            )
            if not is_lazy or all([type(each) is Lambda for each in web.values.values()]):
                rewrite.notes |= dict.fromkeys([*web.values, *web.places], is_lazy)
    return rewrite(script) if rewrite.notes else script


def _is_idle(web: Web, known: Facts) -> bool:
    values, places = web.values.values(), web.places.values()
    if all([type(each) is Delay for each in values]):
        return all([type(each) is Force for each in places])
    if not all([type(each) is Lambda and not known.count(each.name) for each in values]):
        return False
    return all([type(each) is Apply and known.is_pure(each.argument) for each in places])


@drop_idle_frames.rule(Lambda, Delay, Apply, Force)
def drop(term: Term, rewrite: Rewrite) -> Term | None:
    if id(term) not in rewrite.notes:
        return None
    inner = rewrite(term.children()[0])
    if not rewrite.notes[id(term)]:
        return inner
    return Delay(inner) if isinstance(term, Lambda) else Force(inner)
