r"""Make every recursive binding a strict function (*Unraveling Recursion*, Fig. 9).

    letrec !x : T = f x in e
        ==>   letrec !x : unit -> T = \(_ : unit) -> f (x ()) in let !x : T = x () in e

A mention inside the group forces the thunk anew, and so does any mention of a non-strict one.
"""

from ....dialects.core import Term
from ....dialects.fir import Binding, Lambda, Let, LetRec, Strictness, Var, fir
from ....dialects.fir_plus import fir_plus
from ...core import Option, Pass, Rewrite
from ..encoding.delay import DELAY_OPTIONS, delayed, forced
from ..features import RECURSIVE_VALUE, is_function

thunk_recursion = Pass(
    [fir, fir_plus],
    removes=[RECURSIVE_VALUE],
    introduces=[Let],
    options={
        "polymorphic": Option(True, r"also thunk what starts with /\, as the paper does"),
        **DELAY_OPTIONS,
    },
)


def needs_thunk(binding: Binding, rewrite: Rewrite) -> bool:
    if rewrite.options["polymorphic"]:
        return not isinstance(binding.bound, Lambda)
    return not is_function(binding)


@thunk_recursion.rule(LetRec)
def thunk(group: LetRec, rewrite: Rewrite) -> Term:
    thunked = {each.name: each for each in group.bindings if needs_thunk(each, rewrite)}
    for name in thunked:
        rewrite.replace(name, forced(Var(name), rewrite))

    bindings: list[Binding] = []
    for binding in group.bindings:
        type, bound = binding.type, rewrite(binding.bound)
        if binding.name in thunked:
            type, bound = delayed(type, bound, rewrite)
        bindings.append(binding.set(strictness=Strictness.STRICT, type=type, bound=bound))

    strict = [each for each in thunked.values() if each.strictness is Strictness.STRICT]
    for binding in strict:
        rewrite.restore(binding.name)
    body = rewrite(group.body)
    for binding in reversed(strict):
        body = Let(binding.name, binding.type, forced(Var(binding.name), rewrite), body)
    return group.set(bindings=bindings, body=body)
