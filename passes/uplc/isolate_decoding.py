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

_LARGEST_PROJECTION = 7


def _operand(term: Term, builtin: str) -> Term | None:
    name, operands = as_call(term) or ("", [])
    return operands[0] if name == builtin and len(operands) == 1 else None


def _small_calls(program: Program) -> Counter[Term]:
    return Counter([call for call in walk(program.root, Apply) if call.size <= _LARGEST_PROJECTION])


def _check(term: Term, rewrite: Rewrite) -> tuple[Test, Term] | None:
    """A test of a pair's first part, which fails unless it says yes; and that pair."""
    test = as_test(term, prices(rewrite).target.cases_constants)
    pair = test and _operand(test.tag, "fstPair")
    return (test, pair) if test and pair and facts(rewrite).type(test.no) == NEVER else None


@isolate_decoding.rule(Force, Case)
def of_variable(term: Term, rewrite: Rewrite) -> Term | None:
    found = _check(term, rewrite)
    data = found and _operand(found[1], "unConstrData")
    return _isolated(*found, data, rewrite) if found and type(data) is Var else None


@isolate_decoding.rule(Apply)
def of_named_pair(term: Apply, rewrite: Rewrite) -> Term | None:
    """The `let` goes, so the tag and the sequel's fields must be all that is taken from it."""
    binding = as_let(term)
    data = binding and _operand(binding.bound, "unConstrData")
    if not (binding and data and (found := _check(binding.body, rewrite))):
        return None
    test, pair = found
    if not is_var(pair, binding.name) or binding.name in free_variables(test.no):
        return None
    taken = rewrite.once(_small_calls)[call_builtin("sndPair", pair)]
    is_all = facts(rewrite).count(binding.name) == taken + 1
    return _isolated(test, pair, data, rewrite) if is_all else None


def _isolated(test: Test, pair: Term, data: Term, rewrite: Rewrite) -> Term | None:
    """In the sequel, the notes give the name that stands for the second part of the pair."""
    taken = call_builtin("sndPair", pair)
    if taken in rewrite.notes or not rewrite.once(_small_calls)[taken]:
        return None
    name, fields = rewrite.fresh("data"), rewrite.fresh("fields")
    tag, rest = [call_builtin(part, _read(name)) for part in PARTS["pair"]]
    comparison = call_builtin("equalsInteger", Constant(INTEGER, test.number), tag)
    bindings = [(name, rewrite(data)), (fields, test.rebuilt(rest, rewrite(test.no), comparison))]
    rewrite.notes[taken] = fields
    sequel = rewrite(test.yes)
    del rewrite.notes[taken]
    return lets(bindings, sequel)


def _read(name: str) -> Term:
    return call_builtin("unConstrData", Var(name))


@isolate_decoding.rule(Apply)
def reuse_fields(call: Apply, rewrite: Rewrite) -> Term | None:
    is_named = call.size <= _LARGEST_PROJECTION and call in rewrite.notes
    return Var(rewrite.notes[call]) if is_named else None


@isolate_decoding.rule(Case)
def of_matched_pair(case: Case, rewrite: Rewrite) -> Term | None:
    data, target = _operand(case.scrutinee, "unConstrData"), prices(rewrite).target
    match case.branches:
        case (Lambda(tag, Lambda(fields, body)),) if data and target.cases_constants:
            known, choice = facts(rewrite), as_choice(body)
        case _:
            return None
    test = as_test(body, cases_constants=True)
    if not (choice and is_var(test.tag if test else choice.test, tag) and known.count(tag) == 1):
        return None
    live = [arm for arm in choice.arms if known.type(arm) != NEVER]
    failing = [arm for arm in choice.arms if known.type(arm) == NEVER]
    if len(live) != 1 or any([fields in free_variables(arm) for arm in failing]):
        return None
    name, inner = rewrite.fresh("data"), rewrite.fresh("fields")
    arms = [Var(inner) if arm is live[0] else rewrite(arm) for arm in choice.arms]
    checked = Case(_read(name), (abstract([tag, inner], choice.rebuilt(choice.test, arms)),))
    return lets([(name, rewrite(data)), (fields, checked)], rewrite(live[0]))
