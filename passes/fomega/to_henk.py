r"""Write Fωμ in Henk, where one λ and one application serve terms and types (*Henk*, §3.2).

    (/\a -> \(x : a) -> x) {integer} 1   ==>   let { main : Int = (/\a. \x:a. x) Int 1 }

A `case` on a list or a pair, which have no patterns in Henk, uses their builtins.
"""

from ...dialects import fomega
from ...dialects.constants import BOOL, INTEGER, UNIT
from ...dialects.core import Term, Type
from ...dialects.fomega import Builtin, Constant, Var, apply
from ...dialects.henk import syntax as henk
from ..core import Pass, Rewrite
from .synonyms import TypeWriter


def closed_type(type: Type, rewrite: Rewrite) -> Term:
    writer = TypeWriter(rewrite.fresh)
    return writer.closed(writer.write(type))


to_henk = Pass("fomega", "henk", types=closed_type)


def written(type: Type, rewrite: Rewrite) -> Term:
    return rewrite.notes[TypeWriter].write(type)


@to_henk.program
def define_main(root: Term, rewrite: Rewrite) -> Term:
    writer = rewrite.notes[TypeWriter] = TypeWriter(rewrite.fresh)
    # In Fωμ a variable called `_` may be mentioned.
    rewrite.notes[henk.ANONYMOUS] = rewrite.fresh(henk.ANONYMOUS)
    rewrite.replace(henk.ANONYMOUS, Var(rewrite.notes[henk.ANONYMOUS]))
    type = writer.write(rewrite.program.type)
    return writer.closed(henk.Let(henk.MAIN, type, rewrite(root), Var(henk.MAIN)))


@to_henk.rule(fomega.Lambda)
def function(function: fomega.Lambda, rewrite: Rewrite) -> Term:
    name = rewrite.notes.get(function.name, function.name)
    return henk.Lambda(name, written(function.type, rewrite), rewrite(function.body))


@to_henk.rule(fomega.TypeAbs)
def type_abstraction(abstraction: fomega.TypeAbs, rewrite: Rewrite) -> Term:
    return rewrite.notes[TypeWriter].under(henk.Lambda, abstraction, rewrite)


@to_henk.rule(fomega.Instantiate)
def instantiation(node: fomega.Instantiate, rewrite: Rewrite) -> Term:
    return apply(rewrite(node.function), written(node.argument, rewrite))


@to_henk.rule(fomega.Wrap)
def wrap(wrap: fomega.Wrap, rewrite: Rewrite) -> Term:
    pattern, argument = written(wrap.pattern, rewrite), written(wrap.argument, rewrite)
    return henk.Wrap(pattern, argument, rewrite(wrap.term))


@to_henk.rule(fomega.Error)
def error(error: fomega.Error, rewrite: Rewrite) -> Term:
    return apply(henk.Error(), written(error.type, rewrite))


@to_henk.rule(fomega.Case)
def case(case: fomega.Case, rewrite: Rewrite) -> Term:
    type, scrutinee = rewrite.type_of(case.scrutinee), rewrite(case.scrutinee)
    branches = list(rewrite.all(case.branches))
    if not branches:
        return _choice(scrutinee, [henk.BLANK], [rewrite(fomega.Error(case.type))])
    if isinstance(type, fomega.BuiltinType):
        return _choice(scrutinee, _literals(type.name, len(branches)), branches)
    x, parts = Var(rewrite.fresh()), [written(t, rewrite) for t in fomega.type_spine(type)[1]]
    selectors = ("headList", "tailList") if len(parts) == 1 else ("fstPair", "sndPair")
    body = branches[0] = apply(branches[0], *[apply(Builtin(s), *parts, x) for s in selectors])
    if len(parts) == 1:
        body = _choice(apply(Builtin("nullList"), *parts, x), _literals("bool", 2), branches)
    return henk.Let(x.name, written(type, rewrite), scrutinee, body)


def _literals(type: str, count: int) -> list[Term]:
    if type == "integer":
        return [Constant(INTEGER, index) for index in range(count)]
    return [Constant(UNIT, None)] if type == "unit" else [Constant(BOOL, b) for b in (False, True)]


def _choice(scrutinee: Term, patterns: list[Term], branches: list[Term]) -> Term:
    return henk.Case(scrutinee, tuple(map(henk.Alternative, patterns, branches)), ())
