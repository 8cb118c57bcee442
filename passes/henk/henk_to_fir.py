r"""Sort the Fω fragment of Henk into FIR's terms, types and kinds, and refuse the rest.

    let { main : Int = (\a:*. \x:a. x) Int 1 }
        ==>   let !main : integer = (/\a -> \(x : a) -> x) {integer} 1 in main

Type synonyms are unfolded, since FIR's are opaque and Henk's are not.
"""

from typing import Any

from ...dialects import fir
from ...dialects.core import Term
from ...dialects.henk import syntax as henk
from ..core import Pass, Rewrite
from . import matching
from .datatypes import translated
from .levels import Levels, outside_fomega

henk_to_fir = Pass(
    "henk", "fir", types=lambda _, rewrite: rewrite.state(Levels).type_of(rewrite.program.root)
)


@henk_to_fir.program
def start(root: Term, rewrite: Rewrite) -> Term:
    if rewrite.state(Levels).is_type(root):
        result = [root, *[each.body for each in henk.declarations(root)]][-1]
        raise outside_fomega(result, "the program's result is a type", rewrite)
    return rewrite(root)


@henk_to_fir.rule(henk.Annotated)
def variable(annotated: henk.Annotated, rewrite: Rewrite) -> Term:
    return annotated.variable


@henk_to_fir.rule(henk.Lambda)
def function(function: henk.Lambda, rewrite: Rewrite) -> Term:
    parameter = (function.name, rewrite.state(Levels).classifier(function))
    return fir.abstract([parameter], rewrite(function.body))


@henk_to_fir.rule(henk.Apply)
def application(call: henk.Apply, rewrite: Rewrite) -> Term | None:
    levels = rewrite.state(Levels)
    if not levels.is_type(call.argument):
        return None
    if isinstance(call.function, henk.Error):
        return fir.Error(levels.written(call.argument))
    return fir.Instantiate(rewrite(call.function), levels.written(call.argument))


@henk_to_fir.rule(henk.Error)
def error(error: henk.Error, rewrite: Rewrite) -> Term:
    return fir.TypeAbs("a", fir.STAR, fir.Error(fir.TypeVar("a")))


@henk_to_fir.rule(henk.Wrap)
def wrap(wrap: henk.Wrap, rewrite: Rewrite) -> Term:
    written = rewrite.state(Levels).written
    return fir.Wrap(written(wrap.pattern), written(wrap.argument), rewrite(wrap.term))


@henk_to_fir.rule(henk.Let)
def let(let: henk.Let, rewrite: Rewrite) -> Term:
    levels = rewrite.state(Levels)
    type: Any = levels.classifier(let)
    if not levels.is_type(let.bound):
        return fir.Let(let.name, type, rewrite(let.bound), rewrite(let.body))
    levels.written(let.bound)  # one that is outside Fω is refused, even if it is unused
    return rewrite(let.body)


@henk_to_fir.rule(henk.Binding)
def binding(binding: henk.Binding, rewrite: Rewrite) -> fir.Binding:
    type: Any = rewrite.state(Levels).classifier(binding)
    if rewrite.state(Levels).is_type(binding.bound):
        raise outside_fomega(binding, "a type is defined by recursion", rewrite)
    return fir.Binding(fir.Strictness.STRICT, binding.name, type, rewrite(binding.bound))


@henk_to_fir.rule(henk.LetRec)
def group(group: henk.LetRec, rewrite: Rewrite) -> Term:
    return fir.LetRec(rewrite.all(group.bindings), rewrite(group.body))


@henk_to_fir.rule(henk.LetData)
def datatypes(let: henk.LetData, rewrite: Rewrite) -> Term:
    group = [translated(each, rewrite) for each in let.datatypes]
    rewrite.notes |= {each.datatype.name: each for each in group}
    body = rewrite(let.body)
    for variant in [variant for each in group for variant in each.variants]:
        body = fir.Let(variant.name, *variant.wrapper, body) if variant.wrapper else body
    return fir.LetRecData(tuple(each.datatype for each in group), body)


henk_to_fir.rule(henk.Case)(matching.choice)
