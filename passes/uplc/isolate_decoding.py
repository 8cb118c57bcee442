r"""Make one term of checking a constructor's tag and taking its fields, for `share_code` to find.

    if equalsInteger 0 (fstPair (unConstrData d)) then f (sndPair (unConstrData d)) else error
        ==>   let fields = if equalsInteger 0 (fstPair (unConstrData d))
                           then sndPair (unConstrData d) else error
              in f fields

Each such check has its own sequel inside it, so that no two are alike. Where the new term is not
shared, `simplify_script` puts the sequel back.
"""

from collections import Counter

from ...dialects.constants import INTEGER
from ...dialects.core import Program, Term, free_variables, walk
from ...dialects.uplc import (
    Apply,
    Builtin,
    Case,
    Constant,
    Force,
    Lambda,
    Var,
    abstract,
    call_builtin,
    uplc,
)
from ..core import Pass, Rewrite
from .analysis.choices import as_choice
from .analysis.effects import facts
from .analysis.idioms import as_call, as_let, is_var, lets
from .analysis.prices import prices
from .analysis.tags import Test, as_test
from .analysis.types import NEVER, PARTS

isolate_decoding = Pass(uplc)


def _operand(term: Term, builtin: str) -> Term | None:
    name, operands = as_call(term) or ("", [])
    return operands[0] if name == builtin and len(operands) == 1 else None


def _small_calls(program: Program) -> Counter[Term]:
    return Counter([call for call in walk(program.root, Apply) if call.size < 8])


def _check(term: Term, rewrite: Rewrite) -> Test | None:
    test = as_test(term, prices(rewrite).target.cases_constants)
    return test if test and facts(rewrite).type(test.no) == NEVER else None


@isolate_decoding.rule(Apply, Force, Case)
def by_projections(term: Term, rewrite: Rewrite) -> Term | None:
    binding = as_let(term)
    test = _check(binding.body if binding else term, rewrite)
    pair = test and _operand(test.tag, "fstPair")
    if not (test and pair) or (binding and not is_var(pair, binding.name)):
        return None
    data, taken = (
        _operand(binding.bound if binding else pair, "unConstrData"),
        call_builtin("sndPair", pair),
    )
    if data is None or not (binding or type(data) is Var) or taken in rewrite.notes:
        return None
    count = rewrite.once(_small_calls)[taken]
    if not count or (binding and facts(rewrite).count(binding.name) != count + 1):
        return None
    if binding and binding.name in free_variables(test.no):
        return None
    name, fields = rewrite.fresh("data"), rewrite.fresh("fields")
    tag, rest = [
        call_builtin(part, call_builtin("unConstrData", Var(name))) for part in PARTS["pair"]
    ]
    checked = test.rebuilt(
        rest, rewrite(test.no), call_builtin("equalsInteger", Constant(INTEGER, test.number), tag)
    )
    bindings = [(name, rewrite(data)), (fields, checked)]
    rewrite.notes[taken] = fields
    sequel = rewrite(test.yes)
    del rewrite.notes[taken]
    return lets(bindings, sequel)


@isolate_decoding.rule(Apply)
def reuse_fields(call: Apply, rewrite: Rewrite) -> Term | None:
    return Var(rewrite.notes[call]) if call.size < 8 and call in rewrite.notes else None


@isolate_decoding.rule(Case)
def by_case(case: Case, rewrite: Rewrite) -> Term | None:
    match case:
        case Case(
            Apply(Builtin("unConstrData") as reader, data), (Lambda(tag, Lambda(fields, body)),)
        ):
            pass
        case _:
            return None
    known, choice = facts(rewrite), as_choice(body)
    if not (choice and prices(rewrite).target.cases_constants and known.count(tag) == 1):
        return None
    test = as_test(body, cases_constants=True)
    live = [arm for arm in choice.arms if known.type(arm) != NEVER]
    if len(live) != 1 or not is_var(test.tag if test else choice.test, tag):
        return None
    if any([fields in free_variables(arm) for arm in choice.arms if arm is not live[0]]):
        return None
    name, inner = rewrite.fresh("data"), rewrite.fresh("fields")
    arms = [Var(inner) if arm is live[0] else rewrite(arm) for arm in choice.arms]
    checked = Case(
        Apply(reader, Var(name)), (abstract([tag, inner], choice.rebuilt(choice.test, arms)),)
    )
    return lets([(name, rewrite(data)), (fields, checked)], rewrite(live[0]))
