r"""Generate ML: code becomes a primitive function, and a tuple or a closure becomes a record.

    let f = closure(c, env) in open {e} <g, env'> = f in call g(env', x)
        ==>   let f: ptr = <0| c, env> in switch record f [(g: ptr, env': ptr) -> g(env', x)]

Every call is a tail call, until the initial continuation returns the result.
"""

from ...dialects import ml
from ...dialects.closure import NO_ENVIRONMENT, Instance, Invoke, Open, Pack, Tuple, Untuple
from ...dialects.hoisted import TopLevel, hoisted
from ..core import Pass, Rewrite
from ..lkq.lower.to_ml import add_local_rules, registers, representation

hoisted_to_ml = Pass(hoisted, ml.ml, types=representation, traverse=False)


@hoisted_to_ml.rule(TopLevel)
def program(top: TopLevel, rewrite: Rewrite) -> ml.Main:
    codes = [
        ml.Binding(code.name, ml.Lambda(rewrite.all(code.parameters), rewrite(code.body)))
        for code in top.definitions
    ]
    exit = top.body.exit
    body = _with_halt(exit.name, representation(exit.type), rewrite(top.body.body), rewrite)
    return ml.Main(_apply(rewrite), ml.LetRec(tuple(codes), body) if codes else body)


def _with_halt(name: str, result: ml.Rep, body: ml.Expr, rewrite: Rewrite) -> ml.Expr:
    code = ml.Lambda((ml.Param("env", ml.PTR), ml.Param("result", result)), ml.Var("result"))
    halt = ml.Record(0, (ml.Var(name), rewrite(NO_ENVIRONMENT)))
    return ml.Let(name, ml.PTR, code, ml.Let(name, ml.PTR, halt, body))


def _apply(rewrite: Rewrite) -> ml.Lambda:
    f, x, code, env, k = [rewrite.fresh(name) for name in ("f", "x", "c", "env", "halt")]
    call = ml.Call(ml.Var(code), (ml.Var(env), ml.Var(x), ml.Var(k)))
    opened = _unpack(ml.Var(f), (ml.Param(code, ml.PTR), ml.Param(env, ml.PTR)), call)
    parameters = (ml.Param(f, ml.PTR), ml.Param(x, ml.PTR))
    return ml.Lambda(parameters, _with_halt(k, ml.PTR, opened, rewrite))


def _unpack(record: ml.Expr, fields: tuple[ml.Param, ...], body: ml.Expr) -> ml.Expr:
    return ml.Switch(ml.Scrutinee.RECORD, record, (ml.Branch(fields, body),))


@hoisted_to_ml.rule(Instance)
def instance(instance: Instance, rewrite: Rewrite) -> ml.Atom:
    return rewrite(instance.code)


@hoisted_to_ml.rule(Invoke)
def invoke(invoke: Invoke, rewrite: Rewrite) -> ml.Expr:
    return ml.Call(rewrite(invoke.code), rewrite.all(invoke.arguments))


@hoisted_to_ml.rule(Tuple, Pack)
def record(new: Tuple | Pack, rewrite: Rewrite) -> ml.Expr:
    return ml.Record(0, rewrite.all(new.children()))


@hoisted_to_ml.rule(Untuple)
def untuple(untuple: Untuple, rewrite: Rewrite) -> ml.Expr:
    fields = registers(untuple.names, rewrite)
    return _unpack(rewrite(untuple.value), fields, rewrite(untuple.body))


@hoisted_to_ml.rule(Open)
def open_closure(open: Open, rewrite: Rewrite) -> ml.Expr:
    fields = registers([open.code, open.environment], rewrite)
    return _unpack(rewrite(open.closure), fields, rewrite(open.body))


add_local_rules(hoisted_to_ml)
