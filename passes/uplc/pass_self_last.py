r"""Pass a loop to itself after its arguments, where that does the work of a `force`.

    (knot s. \xs -> force (chooseList xs (delay a) (delay (f (s s rest))))) ys
        ==>   let t = \xs -> chooseList xs (\_ -> a) (\s -> f (s rest s)) in t ys t

Each turn saves two steps. No other pass knows the result for a loop, so this one comes late.
"""

from ...dialects.core import Term, free_variables
from ...dialects.uplc import Apply, Lambda, Var, abstract, apply, call_builtin, parameters, uplc
from ..core import Pass, Rewrite
from .analysis.choices import Choice, as_choice
from .analysis.effects import facts
from .analysis.idioms import Let, as_knot, as_let, is_self_applied, let, lets
from .analysis.prices import NAMING_BITS, NAMING_STEPS, STEP_BITS, prices

pass_self_last = Pass(uplc, options=STEP_BITS)

_MOST_PARAMETERS = 8
_SAVED_BITS, _SAVED_STEPS = 8, 2


def _call(term: Term) -> tuple[Term, list[Term]]:
    """A knot or `s s`, if that is the head, and its arguments."""
    arguments: list[Term] = []
    while type(term) is Apply and len(arguments) <= _MOST_PARAMETERS and not as_knot(term):
        if type(term.function) is Var and is_self_applied(term, term.function.name):
            break
        term, arguments = term.function, [term.argument, *arguments]
    return term, arguments


def _choice(body: Term, itself: str) -> tuple[list[Let], Choice] | None:
    """The `let`s and the chooser that a turn begins with, if only its arms call the loop."""
    before: list[Let] = []
    while binding := as_let(body):
        before.append(binding)
        body = binding.body
    choice = as_choice(body)
    if not (choice and choice.chooser):
        return None
    first = [choice.test, *[each.bound for each in before]]
    return None if any([itself in free_variables(each) for each in first]) else (before, choice)


def _pays(itself: str, turns: float, missing: int, rewrite: Rewrite) -> bool:
    """A loop that is not given its arguments at once needs a λ for each, to pass it on."""
    entries = max(turns - sum([u.runs for u in facts(rewrite).uses[itself] if u.frames]), 0)
    steps = _SAVED_STEPS * turns - NAMING_STEPS * missing * entries
    return prices(rewrite).gain(_SAVED_BITS - NAMING_BITS * missing, steps) > 0


@pass_self_last.rule(Apply)
def tie(term: Apply, rewrite: Rewrite) -> Term | None:
    known, (head, arguments) = facts(rewrite), _call(term)
    loop = known.loop(head)
    names, body = parameters(loop.body) if loop else ([], term)
    if not (loop and 0 < len(names) <= _MOST_PARAMETERS and len(arguments) in (0, len(names))):
        return None
    calls, found = known.calls(loop.name), _choice(body, loop.name)
    if not found or any([len(each) <= len(names) for each in calls]):
        return None
    missing = [rewrite.fresh() for _ in names[len(arguments) :]]
    if not _pays(loop.name, known.runs_under[names[-1]], len(missing), rewrite):
        return None
    before, choice = found
    arms: list[Term] = []
    for arm in choice.arms:
        itself = rewrite.fresh(loop.name)
        rewrite.notes[loop.name] = itself, len(names)
        arms.append(Lambda(itself, rewrite(arm)))
    chosen = call_builtin(choice.chooser or "", rewrite(choice.test), *arms)
    function = abstract(names, lets([(each.name, rewrite(each.bound)) for each in before], chosen))
    tied = rewrite.fresh("loop")
    entry = apply(Var(tied), [*rewrite.all(arguments), *map(Var, missing), Var(tied)])
    return let(tied, function, abstract(missing, entry))


@pass_self_last.rule(Apply)
def call_itself(term: Apply, rewrite: Rewrite) -> Term | None:
    match _call(term):
        case Apply(Var(name), Var()), arguments if name in rewrite.notes:
            itself, count = rewrite.notes[name]
            if len(arguments) == count:
                return apply(Var(itself), [*rewrite.all(arguments), Var(itself)])
        case _:
            return None
