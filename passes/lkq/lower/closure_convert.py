"""Make every function closed, by pairing its code with an environment.

    fun f(x: T) then k: R = jump k(y) in f(a) then j
        ==>   code f_code(env: R, x: T, k: ..) =
                let y = env in open {e} <c, env'> = k in call c(env', y)
              in let env = y in let f = closure(f_code, env) in
              open {e} <c, env'> = f in call c(env', a, j)

*A Type-Preserving Compiler*, Figs. 6 and 8. Code also takes the type variables that it needs.
"""

from collections.abc import Sequence

from ....dialects.closure import (
    Code,
    Codes,
    Invoke,
    Open,
    closure,
    closure_type,
    continuation_type,
    instance,
)
from ....dialects.core import Type
from ....dialects.lkq import (
    Call,
    Function,
    Functions,
    FunctionType,
    Joins,
    Jump,
    Label,
    Let,
    Main,
    Parameter,
    Serious,
    Then,
    Trivial,
    Var,
    lkq,
)
from ...core import Option, Pass, Rewrite
from .allocators import in_place
from .environments import Environment, Environments
from .scopes import in_components

_KNOWN = "capture the environment of a function that is called by name, and not its closure"
_DIRECT = "as known_functions, and call its code directly, with no empty environment; nest no code"
closure_convert = Pass(
    lkq,
    closure,
    options={"known_functions": Option(False, _KNOWN), "direct_calls": Option(False, _DIRECT)},
)


@closure_convert.after(FunctionType)
def function_type(type: FunctionType, rewrite: Rewrite) -> Type:
    return closure_type(type.variables, [*type.parameters, continuation_type(type.result)])


@closure_convert.rule(Functions, Joins)
def definitions(group: Functions | Joins, rewrite: Rewrite) -> Serious | None:
    if not group.definitions:
        return rewrite(group.body)
    environments, group = rewrite.state(Environments), in_components(group)
    environment = environments.of(group.definitions[0].name)
    if environment is None:
        return rewrite.children(group)
    names = {each.name: rewrite.fresh(each.name) for each in group.definitions}
    closures = {name: environment.closure(code) for name, code in names.items()}
    made_here = [name for name in names if not environments.defer(name, closures[name])]
    codes = [_code(names[each.name], each, environment, rewrite) for each in group.definitions]
    rewrite.notes.update(zip(names, codes, strict=True))
    body = rewrite(group.body)
    for name in made_here:
        body = Let(name, closures[name], body)
    return _defining(codes, environment.made(body), rewrite)


@closure_convert.after(Main)
def all_code_first(main: Main, rewrite: Rewrite) -> Main | None:
    codes = rewrite.notes.get(Codes)
    return main.set(body=Codes(codes, main.body)) if codes else None


def _defining(codes: list[Code], body: Serious, rewrite: Rewrite) -> Serious:
    if not rewrite.options["direct_calls"]:
        return Codes(tuple(codes), body)
    rewrite.notes.setdefault(Codes, []).extend(codes)
    return body


def _code(name: str, source: Function | Label, environment: Environment, rewrite: Rewrite) -> Code:
    parameters, body = rewrite.all(source.parameters), rewrite(source.body)
    if isinstance(source, Label):
        return environment.code(name, (), parameters, body)
    exit = Parameter(source.exit.name, continuation_type(rewrite(source.exit.type)))
    return environment.code(name, source.variables, (*parameters, exit), body)


@closure_convert.rule(Call)
def allocation(call: Call, rewrite: Rewrite) -> Serious | None:
    environments, then = rewrite.state(Environments), call.continuation
    if not (isinstance(then, Then) and environments.scopes.is_in_place(call)):
        return None
    code, types = rewrite.notes[call.function.name], rewrite.all(call.types)
    made = in_place(code, types, call.arguments, then.parameter.name, rewrite(then.body))
    return environments.with_closures(call.arguments, made)


@closure_convert.rule(Call)
def call(call: Call, rewrite: Rewrite) -> Serious:
    then = call.continuation
    if isinstance(then, Then):
        label = Label(rewrite.fresh("k"), (then.parameter,), then.body)
        environment = rewrite.state(Environments).of(then.parameter.name)
        assert environment is not None
        code = _code(rewrite.fresh("resume"), label, environment, rewrite)
        body = rewrite(call.set(continuation=Var(label.name)))
        body = Let(label.name, environment.closure(code.name), body)
        return _defining([code], environment.made(body), rewrite)
    assert isinstance(then, Var)
    return _opened(call.function, rewrite.all(call.types), (*call.arguments, then), rewrite)


@closure_convert.rule(Jump)
def jump(jump: Jump, rewrite: Rewrite) -> Serious:
    environments = rewrite.state(Environments)
    if environments.is_closure(jump.target.name):
        return _opened(jump.target, (), jump.arguments, rewrite)
    return environments.with_closures(jump.arguments, jump)


def _opened(
    function: Var, types: Sequence[Type], arguments: Sequence[Trivial], rewrite: Rewrite
) -> Serious:
    environments = rewrite.state(Environments)
    if direct := environments.direct_call(function.name, types, arguments):
        return environments.with_closures(arguments, direct)
    code, environment = rewrite.fresh("c"), rewrite.fresh("env")
    invoke = Invoke(instance(Var(code), types), (Var(environment), *arguments))
    opened = Open(rewrite.fresh_type("e"), code, environment, function, invoke)
    return environments.with_closures([function, *arguments], opened)


@closure_convert.after(Let)
def operands(let: Let, rewrite: Rewrite) -> Serious:
    return rewrite.state(Environments).with_closures([let.bound], let)
