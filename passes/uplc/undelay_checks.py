r"""Start what follows a check before the check is over, so that it needs no `delay`.

    force (ifThenElse c (delay (f x)) (delay error))      ==>   ifThenElse c f (delay error) x
    force (ifThenElse c (delay (force t)) (delay error))  ==>   force (ifThenElse c t (delay error))

A `delay` fails when it is applied, too. What now runs though the check says no can at worst fail.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Delay, Error, Force, call_builtin, uplc
from ..core import Pass, Rewrite
from .analysis.choices import as_choice
from .analysis.effects import facts
from .analysis.idioms import parts_of
from .analysis.summary import Effect

undelay_checks = Pass(uplc)


@undelay_checks.after(Force)
def undelay(force: Force, rewrite: Rewrite) -> Term | None:
    choice = as_choice(force)
    live = [arm for arm in choice.arms if type(arm) is not Error] if choice else []
    if not (choice and choice.chooser and len(live) == 1 and type(live[0]) in (Apply, Force)):
        return None
    head, *argument = parts = parts_of(live[0])
    if any([facts(rewrite).effect(part) is Effect.ANY for part in parts]):
        return None
    arms = [head if arm is live[0] else Delay(arm) for arm in choice.arms]
    chosen = call_builtin(choice.chooser, choice.test, *arms)
    return Apply(chosen, *argument) if argument else Force(chosen)
