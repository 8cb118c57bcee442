"""Many integers that go through one call, `constr` or `case`, and of which each shows."""

from ...core import Term, substitute
from ..syntax import Case, Constr, Var, abstract, apply
from .building import digest, let, number
from .terms import Generator, Scope, Use


def wide(generator: Generator, scope: Scope) -> Term:
    choices, target, it = generator.choices, generator.target, generator.fresh()
    names = [generator.fresh() for _ in range(choices.width())]
    function = abstract(names, digest(*map(Var, names)))
    given = [
        generator.term(Use.INTEGER, scope, 1) if choices.chance(0.2) else number(3**each)
        for each in choices.shuffled(range(len(names)))
    ]
    late = choices.between(len(names) // 2, len(names) - 1)
    ways: list[tuple[Term, Term]] = [(function, apply(Var(it), given))]
    if target.has_sums:
        ways.append((Constr(0, tuple(given)), Case(Var(it), (function,))))
        ways.append((Constr(late, ()), Case(Var(it), tuple(given))))
    if target.cases_constants:
        ways.append((number(late), Case(Var(it), tuple(given))))
    made, use = choices.pick(ways)
    return let(it, made, use) if choices.chance(0.5) else substitute(use, {it: made})
