"""Henk's datatypes and `case` in FIR, whose matchers evaluate every branch."""

from typing import Any

from ....dialects import fir
from ....dialects.constants import BOOL, UNIT
from ....dialects.core import Term, Type, substitute
from ....dialects.fir import UNIT_VALUE, Builtin, Constant, Var, abstract, apply
from ....dialects.fomega import normalise, type_spine
from ....dialects.henk import syntax as henk
from ...core import Rewrite
from .levels import levels, outside_fomega

_UNIT = fir.BuiltinType("unit")
_EQUALITIES = {
    "integer": "equalsInteger",
    "string": "equalsString",
    "bytestring": "equalsByteString",
    "data": "equalsData",
}


def datatype(declared: henk.Datatype, rewrite: Rewrite) -> fir.Datatype:
    reader = levels(rewrite)
    checker, graph = reader.checker, reader.checker.graph
    reader.classifier(declared)
    kinds = [binder.type for binder in henk.telescope(checker.variables[declared.name])[0]]
    variables: list[Any] = [graph.variable(rewrite.fresh("a"), kind) for kind in kinds]

    def constructor(each: henk.Constructor) -> fir.Constructor:
        reader.classifier(each)
        if henk.parameter_positions(checker.variables[each.name]) != list(range(len(kinds))):
            cause = "in FIR a constructor starts with its datatype's parameters, in their order"
            raise outside_fomega(each, cause, rewrite)
        fields = henk.telescope(checker.instance(checker.variables[each.name], variables))[0]
        if any(henk.is_kind(field.type) for field in fields):
            raise outside_fomega(each, "in FIR a constructor has no type among its fields", rewrite)
        return fir.Constructor(each.name, tuple(reader.type(field.type, each) for field in fields))

    parameters = [fir.Parameter(v.name, reader.kind(v.type, declared)) for v in variables]
    constructors = tuple(constructor(each) for each in declared.constructors)
    matcher = rewrite.fresh(f"match_{declared.name}")
    return fir.Datatype(declared.name, tuple(parameters), matcher, constructors)


def choice(case: henk.Case, rewrite: Rewrite) -> Term:
    """Of two alternatives with one pattern, the first counts."""
    branches: dict[Any, Term] = {}
    for each in case.alternatives:
        key = henk.variable_name(each.pattern) or each.pattern
        branches.setdefault(key, rewrite(each.body))
    default = branches.pop(henk.BLANK, fir.Error(levels(rewrite).type_of(case)))
    on_data = any(isinstance(key, str) for key in branches)
    return (_on_constructors if on_data else _on_literals)(case, branches, default, rewrite)


def _on_constructors(
    case: henk.Case, branches: dict[Any, Term], default: Term, rewrite: Rewrite
) -> Term:
    r"""`match scrutinee (\fields _ -> branch fields) ... ()`."""
    head: Any
    head, arguments = type_spine(normalise(levels(rewrite).type_of(case.scrutinee)))
    data: fir.Datatype = rewrite.notes[head.name]
    instance = {each.name: type for each, type in zip(data.parameters, arguments, strict=True)}
    otherwise, delayed = rewrite.fresh("otherwise"), list[Term]()
    for constructor in data.constructors:
        body = branches.get(constructor.name)
        fields, pending = list[tuple[str, Type]](), list[Term]()
        for type in constructor.fields:
            if isinstance(body, fir.Lambda):
                name, body = body.name, body.body
            else:
                pending.append(Var(name := rewrite.fresh("field")))
            fields.append((name, substitute(type, instance)))
        body = apply(body, *pending) if body else apply(Var(otherwise), UNIT_VALUE)
        delayed.append(abstract([*fields, (rewrite.fresh("_"), _UNIT)], body))
    thunk = fir.Arrow(_UNIT, levels(rewrite).type_of(case))
    matcher = apply(Var(data.matcher), *arguments, rewrite(case.scrutinee))
    matched = apply(matcher, thunk, *delayed, UNIT_VALUE)
    if len(branches) == len(data.constructors):
        return matched
    return fir.Let(otherwise, thunk, fir.Lambda(rewrite.fresh("_"), _UNIT, default), matched)


def _on_literals(
    case: henk.Case, branches: dict[Any, Term], default: Term, rewrite: Rewrite
) -> Term:
    """FIR's own `case` for `bool` and `unit`, and a chain of comparisons for the rest."""
    scrutinee, result = rewrite(case.scrutinee), levels(rewrite).type_of(case)
    first = next(iter(branches), None)
    if first is not None and first.type in (BOOL, UNIT):
        cases = [UNIT_VALUE] if first.type == UNIT else [Constant(BOOL, b) for b in (False, True)]
        return fir.Case(result, scrutinee, tuple([branches.get(each, default) for each in cases]))
    x, chain = rewrite.fresh(), default
    for literal, branch in reversed(branches.items()):
        test = apply(Builtin(_EQUALITIES[literal.type.name]), Var(x), literal)
        chain = fir.Case(result, test, (chain, branch))
    return fir.Let(x, levels(rewrite).type_of(case.scrutinee), scrutinee, chain)
