r"""Make a non-strict binding strict where that is safe.

    let ~f : T = \x -> a in e   ==>   let !f : T = \x -> a in e

It must be a value: a term that is only pure may be long work that no run would have asked for.
"""

from ....dialects.core import Program, Term
from ....dialects.fir import Binding, Let, NonStrictLet, Strictness
from ...core import Pass, Rewrite
from ...generic.analysis.effects import Effects
from ..dialects import WITH_LET
from ..features import is_function

make_strict = Pass(WITH_LET, introduces=[Let])


class EffectsSoFar(Effects):
    def __init__(self, program: Program) -> None:
        super().__init__(program)
        self.made_strict: set[str] = set()

    def is_suspended(self, name: str) -> bool:
        return name not in self.made_strict and super().is_suspended(name)


@make_strict.rule(NonStrictLet)
def strict_value(let: NonStrictLet, rewrite: Rewrite) -> Term:
    bound, values = rewrite(let.bound), rewrite.once(EffectsSoFar)
    if not values.is_value(bound):
        return let.set(bound=bound, body=rewrite(let.body))
    values.made_strict.add(let.name)
    return Let(let.name, let.type, bound, rewrite(let.body))


@make_strict.after(Binding)
def strict_function(binding: Binding, rewrite: Rewrite) -> Binding | None:
    return binding.set(strictness=Strictness.STRICT) if is_function(binding) else None
