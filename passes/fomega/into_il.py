r"""The two translations of Fig. 5 of *Kinds Are Calling Conventions*, which differ in a levity.

Beyond the figure, an abstraction that is applied at once becomes a `let` or a substitution, and
a builtin that has all its arguments is called directly.
"""

from typing import Any

from ...dialects import fomega, fomega_plus, il
from ...dialects.constants import BUILTINS
from ...dialects.core import Kind, Term, Type
from ...dialects.il import LIFTED, UNLIFTED, Apply, Instantiate, Lambda, Levity, TypeAbs, Var
from ..core import Pass, Rewrite
from .operands import Operand, is_value, named
from .scott_calls import scott_match, shape_of


def translate_at(levity: Levity, translation: Pass) -> None:
    """Give a pass the rules of the figure."""

    @translation.rule(fomega.Star)
    def star(kind: Kind, rewrite: Rewrite) -> Kind:
        return il.star(levity)

    @translation.rule(fomega.BuiltinType)
    def builtin_type(type: fomega.BuiltinType, rewrite: Rewrite) -> Type:
        return il.Base(type.name, levity)

    @translation.after(fomega.Arrow)
    def function_type(arrow: fomega.Arrow, rewrite: Rewrite) -> Type:
        return il.ClosureType(levity, il.PrimArrow(arrow.domain, arrow.codomain))

    @translation.after(fomega_plus.Sum)
    def sum_type(sum: fomega_plus.Sum, rewrite: Rewrite) -> Type:
        return il.Sum(levity, sum.products)

    @translation.after(Lambda)
    def function(function: Lambda, rewrite: Rewrite) -> Term:
        return il.Clos(levity, function)

    @translation.rule(Apply, Instantiate, fomega.Builtin)
    def application(term: Term, rewrite: Rewrite) -> Term:
        return _applied(term, [], levity, rewrite)

    @translation.rule(fomega.Error)
    def error(error: fomega.Error, rewrite: Rewrite) -> Term:
        return il.Error(rewrite(error.type), il.Literal(0))

    @translation.rule(fomega.Case)
    def case(case: fomega.Case, rewrite: Rewrite) -> Term:
        cases = fomega.case_fields(rewrite.type_of(case.scrutinee), len(case.branches)) or []
        scrutinee, arms = rewrite(case.scrutinee), list[il.Arm]()
        for branch, fields in zip(case.branches, cases, strict=False):
            names = tuple([rewrite.fresh("field") for _ in fields])
            pending: list[Operand] = [
                (Var(name), fomega.arrows(fields[index:], case.type))
                for index, name in enumerate(names)
            ]
            arms.append(il.Arm(names, _applied(branch, pending[::-1], levity, rewrite)))
        return il.Case(rewrite(case.type), scrutinee, tuple(arms))

    if levity is LIFTED:

        @translation.rule(fomega.Constant)
        def constant(constant: fomega.Constant, rewrite: Rewrite) -> Term:
            return il.LiftedConstant(constant)

    else:

        @translation.after(fomega.Forall)
        def polymorphic_type(forall: fomega.Forall, rewrite: Rewrite) -> Type:
            return il.ClosureType(levity, forall)

        @translation.after(TypeAbs)
        def type_abstraction(abstraction: TypeAbs, rewrite: Rewrite) -> Term:
            return il.Clos(levity, abstraction)


def _applied(head: Term, pending: list[Operand], levity: Levity, rewrite: Rewrite) -> Term:
    """The translation of `head` applied to `pending`, whose last is its first argument."""
    lets: list[il.Let] = []
    while True:
        if isinstance(head, (Apply, Instantiate)):
            pending.append((rewrite(head.argument), rewrite.type_of(head.function)))
            head = head.function
        elif pending and isinstance(head, (Lambda, TypeAbs)):
            argument, _ = pending.pop()
            if isinstance(head, Lambda) and isinstance(argument, Term):
                lets.append(il.Let(head.name, rewrite(head.type), argument, head))
            else:
                rewrite.replace(head.name, argument)
            head = head.body
        else:
            break
    if isinstance(head, fomega.Builtin):
        term = _builtin(head.name, pending, lets, levity, rewrite)
    else:
        term = rewrite(head)
    while pending:
        if shape := shape_of(pending[-1][1], rewrite):
            term = scott_match(term, shape, pending, lets, rewrite)
            continue
        argument, function_type = pending.pop()
        if isinstance(argument, Type):
            term = Instantiate(il.App(term) if levity is UNLIFTED else term, argument)
            continue
        if levity is UNLIFTED and not (is_value(term) or is_value(argument)):
            term = named(term, function_type, lets, rewrite)  # IL would evaluate it last
        term = Apply(il.App(term), argument)
    return il.nest(lets, term)


def _builtin(
    name: str, pending: list[Operand], lets: list[il.Let], levity: Levity, rewrite: Rewrite
) -> Term:
    """A builtin takes its arguments from `pending`, and becomes a closure if that lacks some."""
    info = BUILTINS[name]
    count = info.type_arity + info.arity
    given: list[Any] = []
    is_partial = len(pending) < count
    while pending and len(given) < count:
        argument, type = pending.pop()
        if is_partial and isinstance(argument, Term) and not il.is_atom(argument):
            argument = named(argument, type.domain, lets, rewrite)
        given.append(argument)

    missing: list[Lambda | TypeAbs | il.Clos] = []
    hole = il.Literal(0)
    while len(given) < info.type_arity:
        given.append(il.TypeVar(variable := rewrite.fresh_type("a")))
        missing += [il.Clos(levity, hole)] if levity is UNLIFTED else []
        missing.append(TypeAbs(variable, il.star(levity), hole))
    types = given[: info.type_arity]
    parameters = il.signature(name, levity).at(types).parameters
    for parameter in parameters[len(given) - len(types) :]:
        given.append(Var(variable := rewrite.fresh("x")))
        missing += [il.Clos(levity, hole), Lambda(variable, parameter, hole)]
    call = il.LazyBuiltin if levity is LIFTED else il.Builtin
    return il.nest(missing, call(name, tuple(types), tuple(given[len(types) :])))
