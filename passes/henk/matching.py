"""Henk's `case` in FIR, whose matchers evaluate every branch."""

from typing import Any, cast

from ...dialects import fir
from ...dialects.constants import BOOL, UNIT
from ...dialects.core import Term, substitute
from ...dialects.fir import UNIT_VALUE, Builtin, Constant, Var, abstract, apply
from ...dialects.fomega import normalise, type_spine
from ...dialects.henk import syntax as henk
from ..core import Rewrite
from .datatypes import Translated
from .levels import Levels

_UNIT = fir.BuiltinType("unit")
_EQUALITIES = {
    "integer": "equalsInteger",
    "string": "equalsString",
    "bytestring": "equalsByteString",
    "data": "equalsData",
}


def choice(case: henk.Case, rewrite: Rewrite) -> Term:
    """Of two alternatives with one pattern, the first counts."""
    branches: dict[Any, Term] = {}
    for each in case.alternatives:
        key = henk.variable_name(each.pattern) or each.pattern
        branches.setdefault(key, rewrite(each.body))
    default = branches.pop(henk.BLANK, fir.Error(rewrite.state(Levels).type_of(case)))
    on_data = any(isinstance(key, str) for key in branches)
    return (_on_constructors if on_data else _on_literals)(case, branches, default, rewrite)


def _on_constructors(
    case: henk.Case, branches: dict[Any, Term], default: Term, rewrite: Rewrite
) -> Term:
    r"""`match scrutinee (\fields _ -> branch fields) ... ()`."""
    scrutinee: Any = type_spine(normalise(rewrite.state(Levels).type_of(case.scrutinee)))
    (head, arguments), result = scrutinee, rewrite.state(Levels).type_of(case)
    data, variants = cast(Translated, rewrite.notes[head.name])
    instance = {each.name: type for each, type in zip(data.parameters, arguments, strict=True)}
    otherwise, delayed = rewrite.fresh("otherwise"), list[Term]()
    for variant in variants:
        fields = [(rewrite.fresh("y"), substitute(t, instance)) for t in variant.constructor.fields]
        values = [Var(name) for name, _ in fields]
        if variant.name not in branches:
            body = apply(Var(otherwise), UNIT_VALUE)
        elif variant.is_packed:
            body = apply(values[0], result, branches[variant.name])
        else:
            body = apply(branches[variant.name], *values)
        delayed.append(abstract([*fields, (rewrite.fresh("_"), _UNIT)], body))
    thunk = fir.Arrow(_UNIT, result)
    matcher = apply(Var(data.matcher), *arguments, rewrite(case.scrutinee))
    matched = apply(matcher, thunk, *delayed, UNIT_VALUE)
    if len(branches) == len(variants):
        return matched
    return fir.Let(otherwise, thunk, fir.Lambda(rewrite.fresh("_"), _UNIT, default), matched)


def _on_literals(
    case: henk.Case, branches: dict[Any, Term], default: Term, rewrite: Rewrite
) -> Term:
    """FIR's own `case` for `bool` and `unit`, and a chain of comparisons for the rest."""
    scrutinee, result = rewrite(case.scrutinee), rewrite.state(Levels).type_of(case)
    first = next(iter(branches), None)
    if first is not None and first.type in (BOOL, UNIT):
        cases = [UNIT_VALUE] if first.type == UNIT else [Constant(BOOL, b) for b in (False, True)]
        return fir.Case(result, scrutinee, tuple([branches.get(each, default) for each in cases]))
    x, chain = rewrite.fresh(), default
    for literal, branch in reversed(branches.items()):
        test = apply(Builtin(_EQUALITIES[literal.type.name]), Var(x), literal)
        chain = fir.Case(result, test, (chain, branch))
    return fir.Let(x, rewrite.state(Levels).type_of(case.scrutinee), scrutinee, chain)
