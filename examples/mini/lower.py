"""Lower `mini` to FIR, from where every pipeline goes on.

let x = 1 in if x then 2 else 3
    ==>   let !x : integer = 1 in case integer (equalsInteger x 0) [2, 3]
"""

from lamella.dialects import fir
from lamella.dialects.constants import INTEGER
from lamella.passes import Pass, Rewrite, Term, Type
from mini import Apply, Arrow, Fn, If, Int, Let, Minus, Number, Var, mini

lower = Pass(source=mini, target=fir)


@lower.rule(Int, Arrow)
def lower_type(type: Int | Arrow, rewrite: Rewrite[Term, Type]) -> Type:
    if isinstance(type, Int):
        return fir.BuiltinType("integer")
    return fir.Arrow(rewrite(type.domain), rewrite(type.codomain))


@lower.rule(Term)
def lower_term(term: Term, rewrite: Rewrite[Term, Type]) -> Term | None:
    match term:
        case Var(name):
            return fir.Var(name)
        case Number(value):
            return fir.Constant(INTEGER, value)
        case Minus(left, right):
            return fir.apply(fir.Builtin("subtractInteger"), rewrite(left), rewrite(right))
        case Fn(name, type, body):
            return fir.Lambda(name, rewrite(type), rewrite(body))
        case Apply(function, argument):
            return fir.Apply(rewrite(function), rewrite(argument))
        case Let(name, bound, body):
            return fir.Let(name, rewrite(rewrite.type_of(bound)), rewrite(bound), rewrite(body))
        case If(test, yes, no):
            zero = fir.Constant(INTEGER, 0)
            is_zero = fir.apply(fir.Builtin("equalsInteger"), rewrite(test), zero)
            return fir.Case(rewrite(rewrite.type_of(term)), is_zero, rewrite.all([yes, no]))
        case _:
            return None
