r"""Go back to direct style: continuations are second-class, so they can be returns and jumps.

    fun f(x: T) then k: R = g(x) then \(v: U) -> h(v) then k
        ==>   let f: ptr = \(x: ptr) -> let v: ptr = g(x) in h(v)

No continuation is allocated, and functions stay nested, with their free variables.
"""

from ....dialects import ml
from ....dialects.core import Program, walk
from ....dialects.lkq import Call, Functions, Jump, Label, Main, Then, Var, lkq
from ...core import Pass, Rewrite
from .scopes import Scopes, in_components
from .to_ml import add_local_rules, representation

lkq_to_ml = Pass(lkq, ml.ml, types=representation, traverse=False)


def _labels(program: Program) -> dict[str, Label]:
    return {label.name: label for label in walk(program.root, Label)}


@lkq_to_ml.rule(Main)
def program(main: Main, rewrite: Rewrite) -> ml.Main:
    f, x = rewrite.fresh("f"), rewrite.fresh("x")
    apply = ml.Lambda((ml.Param(f, ml.PTR), ml.Param(x, ml.PTR)), ml.Call(ml.Var(f), (ml.Var(x),)))
    return ml.Main(apply, rewrite(main.body))


@lkq_to_ml.rule(Functions)
def functions(group: Functions, rewrite: Rewrite) -> ml.Expr:
    if len((nested := in_components(group)).definitions) < len(group.definitions):
        return rewrite(nested)
    bindings = [
        ml.Binding(each.name, ml.Lambda(rewrite.all(each.parameters), rewrite(each.body)))
        for each in group.definitions
    ]
    body = rewrite(group.body)
    if not bindings:
        return body
    if rewrite.once(Scopes).inside[bindings[0].name].is_recursive:
        return ml.LetRec(tuple(bindings), body)
    return ml.Let(bindings[0].name, ml.PTR, bindings[0].bound, body)


@lkq_to_ml.rule(Call)
def call(call: Call, rewrite: Rewrite) -> ml.Expr:
    value, then = ml.Call(rewrite(call.function), rewrite.all(call.arguments)), call.continuation
    if isinstance(then, Then):
        rep = representation(then.parameter.type)
        return ml.Let(then.parameter.name, rep, value, rewrite(then.body))
    assert isinstance(then, Var)
    label = rewrite.once(_labels).get(then.name)
    if label is None:
        return value
    name, rep = rewrite.fresh("v"), representation(label.parameters[0].type)
    return ml.Let(name, rep, value, ml.Jump(ml.Var(label.name), (ml.Var(name),)))


@lkq_to_ml.rule(Jump)
def exit(jump: Jump, rewrite: Rewrite) -> ml.Expr | None:
    return None if jump.target.name in rewrite.once(_labels) else rewrite(jump.arguments[0])


add_local_rules(lkq_to_ml)
