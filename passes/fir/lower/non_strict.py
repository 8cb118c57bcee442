r"""Turn a non-strict binding into a strict one of a thunk.

    let ~x : T = e in f x   ==>   let !x : unit -> T = \(_ : unit) -> e in f (x ())

Those in a `letrec` are left to `thunk_recursion`.
"""

from ....dialects.core import Term
from ....dialects.fir import Let, NonStrictLet, Var, fir
from ....dialects.fir_plus import fir_plus
from ...core import Pass, Rewrite
from ..encoding.delay import DELAY_OPTIONS, delayed, forced

non_strict = Pass([fir, fir_plus], removes=[NonStrictLet], introduces=[Let], options=DELAY_OPTIONS)


@non_strict.rule(NonStrictLet)
def thunk(let: NonStrictLet, rewrite: Rewrite) -> Term:
    type, bound = delayed(let.type, rewrite(let.bound), rewrite)
    rewrite.replace(let.name, forced(Var(let.name), rewrite))
    return Let(let.name, type, bound, rewrite(let.body))
