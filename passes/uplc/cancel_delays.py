r"""Cancel `force` against `delay`, also through a variable that is only ever forced.

    force (delay e)                                 ==>   e
    let f = delay (\x -> b) in force f (force f a)   ==>   let f = \x -> b in f (f a)

The second is what erasure leaves of a polymorphic function.
"""

from collections import Counter

from ...dialects.core import Program, Term, walk
from ...dialects.uplc import Apply, Delay, Force, Var, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import as_let, with_parts

cancel_delays = Pass(uplc)


def times_forced(program: Program) -> Counter[str]:
    forced = [force.term for force in walk(program.root, Force)]
    return Counter([term.name for term in forced if isinstance(term, Var)])


@cancel_delays.rule(Apply)
def evaluate_once(term: Apply, rewrite: Rewrite) -> Term | None:
    let = as_let(term)
    if not (let and isinstance(let.bound, Delay) and facts(rewrite).is_pure(let.bound.body)):
        return None
    if rewrite.once(times_forced)[let.name] != facts(rewrite).count(let.name):
        return None
    rewrite.replace(let.name, Delay(Var(let.name)))
    return with_parts(term, rewrite(let.bound.body), rewrite(let.body))


@cancel_delays.after(Force)
def cancel(force: Force, rewrite: Rewrite) -> Term | None:
    return force.term.body if isinstance(force.term, Delay) else None
