r"""Write ML as C, for the runtime in dialects/c/runtime.

    \(f: ptr, n: int) -> let x: ptr = I#(n) in app f(x)
    ==>   static Value code_1(Value self, Value f, Value n) { TAIL_CALL(2, CODE(f), f, n); }

In C a boxed integer is the integer, and a closure is its function. The rules here erase those
forms and give every operand a name. c_functions.py then writes what is left.
"""

from ....dialects.c import TranslationUnit, c
from ....dialects.core import walk
from ....dialects.ml import (
    PTR,
    App,
    Atom,
    Box,
    Call,
    Clos,
    DynamicApp,
    Expr,
    Lambda,
    Let,
    LetRec,
    Main,
    Select,
    Switch,
    Unbox,
    Var,
    ml,
)
from ....dialects.ml.thunks import is_ready, suspended
from ...core import Option, Pass, Rewrite
from .c_curried import curried
from .c_functions import c_text

ml_to_c = Pass(
    ml,
    c,
    options={"width": Option(32, "how many parameters of a curried function make a record", (1,))},
)


@ml_to_c.program
def write(main: Main, rewrite: Rewrite) -> TranslationUnit:
    # A partial application is no function, so where there may be one, every `app` looks first.
    rewrite.notes[App] = DynamicApp if any(walk(main.body, DynamicApp)) else Call
    types = rewrite.program.settings.get("argument_types")  # an executable reads no others
    return TranslationUnit(c_text(rewrite(main), rewrite.once(suspended), types))


@ml_to_c.rule(Box, Clos)
def erase(packed: Box | Clos, rewrite: Rewrite) -> Expr:
    return rewrite(packed.children()[0])


@ml_to_c.rule(Lambda)
def nest(function: Lambda, rewrite: Rewrite) -> Expr:
    chain = [function]
    while True:
        body = chain[-1].body
        if not isinstance(inner := body.function if isinstance(body, Clos) else body, Lambda):
            return curried(chain, rewrite(body), rewrite.options["width"], rewrite.fresh)
        chain.append(inner)


@ml_to_c.rule(Let, Unbox)
def bind(let: Let | Unbox, rewrite: Rewrite) -> Expr:
    bound = rewrite(let.bound if isinstance(let, Let) else let.boxed)
    if is_atom := is_ready(bound, rewrite.once(suspended)):
        rewrite.replace(let.name, bound)
    body = rewrite(let.body)
    if isinstance(let, Unbox):  # what is left of it only tests the value
        body = Unbox(bound if is_atom else Var(let.name), rewrite.fresh("unused"), body)
    return body if is_atom else Let(let.name, PTR, bound, body)


@ml_to_c.rule(LetRec)
def bind_recursively(let: LetRec, rewrite: Rewrite) -> Expr:
    for binding in let.bindings:
        if _is_erased(binding.bound):
            rewrite.replace(binding.name, rewrite(binding.bound))
    kept = [binding for binding in let.bindings if not _is_erased(binding.bound)]
    return LetRec(rewrite.all(kept), rewrite(let.body))


@ml_to_c.after(Call, App, DynamicApp, Switch, Select)
def name_operand(user: Call | App | DynamicApp | Switch | Select, rewrite: Rewrite) -> Expr:
    operand = user.children()[0]
    assert isinstance(operand, Expr)
    if is_ready(operand, rewrite.once(suspended)):
        return _using(operand, user, rewrite)
    name = rewrite.fresh("operand")
    return Let(name, PTR, operand, _using(Var(name), user, rewrite))


def _is_erased(bound: Expr) -> bool:
    return isinstance(bound, Box | Clos) and isinstance(bound.children()[0], Atom)


def _using(operand: Expr, user: Expr, rewrite: Rewrite) -> Expr:
    if isinstance(user, App):
        return rewrite.notes[App](operand, user.args)
    field = next(field.name for field in user.shape.fields if field.is_child)
    return user.set(**{field: operand})
