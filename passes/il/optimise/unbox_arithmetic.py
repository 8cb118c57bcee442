"""Compute on the integers that are at hand unboxed, and cancel `case` against `I#`.

    let x = I# a in case builtin addInteger(x, y) of I# r -> e
        ==>   let x# = a in let r = primop addInteger(x#, case y of I# n -> n) in e

A box moves to the places that need it, so one that no place needs is never made.
"""

from ....dialects import il
from ....dialects.core import Term
from ....dialects.il import BOXED_INT, UNBOXED_INT, UNLIFTED, Box, Builtin, Constant, Let, Unbox
from ...core import Option, Pass, Rewrite
from ..wrappers import hashed
from .tails import tails, unboxed

unbox_arithmetic = Pass(
    il.il, options={"all": Option(False, "use a primop even where no operand is unboxed yet")}
)


@unbox_arithmetic.rule(Let)
def delay_box(let: Let, rewrite: Rewrite) -> Term | None:
    if il.normalise(let.type) is not BOXED_INT:
        return None
    bound = rewrite(let.bound)
    if not any([isinstance(tail, Box) for tail in tails(bound)]):
        return let.set(bound=bound, body=rewrite(let.body))
    name = rewrite.fresh(hashed(let.name))
    rewrite.replace(let.name, Box(UNLIFTED, il.Var(name)))
    return Let(name, UNBOXED_INT, unboxed(bound, rewrite), rewrite(let.body))


def primop(call: Builtin, rewrite: Rewrite) -> Term:
    _, parameters, result = il.signature(call.name)
    arguments = [
        unboxed(argument, rewrite) if type is BOXED_INT else argument
        for argument, type in zip(call.arguments, parameters, strict=True)
    ]
    operation = il.Primop(call.name, tuple(arguments))
    return Box(UNLIFTED, operation) if result is BOXED_INT else operation


@unbox_arithmetic.after(Builtin)
def use_primop(call: Builtin, rewrite: Rewrite) -> Term | None:
    if call.types or il.signature(call.name) == il.unboxed_signature(call.name):
        return None
    pays = rewrite.options["all"] or any([isinstance(each, Box) for each in call.arguments])
    return primop(call, rewrite) if pays else None


@unbox_arithmetic.after(Unbox)
def cancel_box(unbox: Unbox, rewrite: Rewrite) -> Term | None:
    boxed = unbox.boxed
    if isinstance(boxed, Builtin) and not boxed.types:
        boxed = primop(boxed, rewrite)
    if not isinstance(boxed, (Box, Constant)):
        return None
    return Let(unbox.name, UNBOXED_INT, unboxed(boxed, rewrite), unbox.body)


@unbox_arithmetic.after(il.Case)
def switch_unboxed(case: il.Case, rewrite: Rewrite) -> Term | None:
    return case.set(scrutinee=case.scrutinee.value) if isinstance(case.scrutinee, Box) else None
