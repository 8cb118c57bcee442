r"""What `erase` writes for a ledger that has no `constr`, or no `case` on constants.

constr 1 [x] of two      let y = x in \none some -> some y
case b [no, yes]         force (ifThenElse b (delay yes) (delay no))
"""

from collections.abc import Sequence

from ...dialects.constants import INTEGER
from ...dialects.core import Term, free_variables
from ...dialects.uplc import (
    Constant,
    Delay,
    Error,
    Force,
    Lambda,
    Var,
    abstract,
    apply,
    call_builtin,
)
from ..core import Rewrite
from ..uplc.analysis.idioms import let


def scott_value(tag: int, count: int, fields: Sequence[Term], rewrite: Rewrite) -> Term:
    arms, names = [rewrite.fresh("arm") for _ in range(count)], [rewrite.fresh() for _ in fields]
    chosen = apply(Var(arms[tag]), map(Var, names)) if fields else Force(Var(arms[tag]))
    return apply(abstract([*names, *arms], chosen), fields)


def scott_match(scrutinee: Term, arms: Sequence[tuple[Sequence[str], Term]]) -> Term:
    return apply(
        scrutinee, [abstract(names, body) if names else Delay(body) for names, body in arms]
    )


def by_builtins(type: str, scrutinee: Term, branches: Sequence[Term], rewrite: Rewrite) -> Term:
    """`case` on a constant of this builtin type."""
    first, second = (*branches, Error(), Error())[:2]
    if type == "bool":
        return _choice("ifThenElse", scrutinee, second, first)
    it, body = Var(rewrite.fresh("it")), first
    if type == "pair":
        body = _given(first, [call_builtin("fstPair", it), call_builtin("sndPair", it)])[0]
    elif type == "list":
        body, looks = _given(first, [call_builtin("headList", it), call_builtin("tailList", it)])
        if not (looks and isinstance(second, Error)):  # or else they fail on the empty list
            body = _choice("chooseList", it, second, body)
    elif type == "integer":
        body = Error()
        for index, branch in reversed(list(enumerate(branches))):
            test = call_builtin("equalsInteger", Constant(INTEGER, index), it)
            body = _choice("ifThenElse", test, branch, body)
    return let(it.name, scrutinee, body)


def _given(branch: Term, fields: Sequence[Term]) -> tuple[Term, bool]:
    """The branch, applied to those of two fields that it uses; and whether it starts with one."""
    if not (isinstance(branch, Lambda) and isinstance(branch.body, Lambda)):
        return apply(branch, fields), False
    body = branch.body.body
    named = zip((branch.name, branch.body.name), fields, strict=True)
    used = [(name, field) for name, field in named if name in free_variables(body)]
    for name, field in reversed(used):
        body = let(name, field, body)
    return body, bool(used)


def _choice(builtin: str, test: Term, first: Term, second: Term) -> Term:
    return Force(call_builtin(builtin, test, Delay(first), Delay(second)))
