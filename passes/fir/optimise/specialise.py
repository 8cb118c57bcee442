r"""Give a call a copy of the function for its known types and known function arguments.

    letrec !map = /\a b -> \f xs -> ... map {a} {b} f rest ... in map {T} {U} (\x -> e) ys
        ==>   (/\a b -> \f xs -> letrec !map = \xs -> ... map rest ... in map xs)
                {T} {U} (\x -> e) ys

`inline` then puts the arguments in their places. A dictionary of known functions counts as one. In
a recursive function, only the parameters that every recursive call passes on can be fixed.
"""

from ....dialects.core import Program, Term, Type, free_type_variables
from ....dialects.fir import Apply, Let, LetRec, Var, spine
from ....dialects.fomega_plus import Recursive
from ...core import Option, Pass, Rewrite
from ...core.rewriting.deciding import decide
from ...generic.analysis.sites import SITE_POLICY, site_features
from ..analysis.arity import Argument, arity, parameters, with_spine
from ..analysis.known import Known
from ..analysis.occurrences import Occurrences
from ..analysis.size import Allowance
from ..analysis.static import static_positions, with_static_outside
from ..dialects import WITH_LET, Abstraction, Group

specialise = Pass(
    WITH_LET,
    options={
        "size": Option(250, "the size of the largest function, or group, to copy", (30, 1000)),
        "budget": Option(750, "how many nodes all the copies of one function may add", (100, 4000)),
        "types": Option(False, "also where only a type is known"),
        "policy": SITE_POLICY,
    },
)


def allowance(program: Program) -> Allowance:
    return Allowance(program.size // 4)


def note(name: str, defined: Term, size: int, inner_uses: int, rewrite: Rewrite) -> None:
    copies, options = rewrite.once(Occurrences).uses[name] - inner_uses, rewrite.options
    is_affordable = size <= options["size"] and size * (copies - 1) <= options["budget"]
    if is_affordable or options["policy"]:
        rewrite.notes[name] = defined, is_affordable


@specialise.rule(Let)
def note_function(let: Let, rewrite: Rewrite) -> Term:
    bound = rewrite(let.bound)
    rewrite.once(Known).note(let.name, bound)
    if isinstance(bound, Abstraction):
        note(let.name, bound, bound.size, 0, rewrite)
    return let.set(bound=bound, body=rewrite(let.body))


@specialise.rule(LetRec, Recursive)
def note_group(group: Group, rewrite: Rewrite) -> Term:
    group = group.set(bindings=rewrite.all(group.bindings))
    size = group.size - group.body.size
    for binding in group.bindings:
        note(binding.name, group, size, 1, rewrite)
    return group.set(body=rewrite(group.body))


@specialise.rule(Apply)
def copy_for_call(call: Apply, rewrite: Rewrite) -> Term:
    head, written = spine(call)
    arguments = rewrite.all(written)
    name = head.name if isinstance(head, Var) else ""
    copy = copy_for(name, arguments, rewrite)
    if copy is None or not is_wanted(name, call, copy, arguments, rewrite):
        return with_spine(call, rewrite(head), arguments)
    copy = rewrite.copy(copy)
    for (name, _), argument in zip(parameters(copy, len(arguments))[0], arguments, strict=False):
        if isinstance(argument, Term):
            rewrite.once(Known).note(name, argument)
    return with_spine(call, rewrite(copy), arguments)  # it may pass what is known on to others


def is_wanted(
    name: str, call: Apply, copy: Term, arguments: tuple[Argument, ...], rewrite: Rewrite
) -> bool:
    def features() -> dict[str, float]:
        known = sum([is_known(argument, rewrite) for argument in arguments])
        uses, count = rewrite.once(Occurrences).uses[name], len(arguments)
        return site_features(rewrite, call, size=copy.size, uses=uses, arguments=count, known=known)

    _, is_affordable = rewrite.notes[name]
    is_chosen = decide(rewrite, name, is_affordable, features)
    return is_chosen and rewrite.once(allowance).spend(copy.size)


def is_known(argument: Argument, rewrite: Rewrite) -> bool:
    if isinstance(argument, Type):
        return rewrite.options["types"] and not free_type_variables(argument)
    return rewrite.once(Known).holds_function(argument)


def copy_for(name: str, arguments: tuple[Argument, ...], rewrite: Rewrite) -> Term | None:
    if name not in rewrite.notes:
        return None
    defined, _ = rewrite.notes[name]
    known = [is_known(argument, rewrite) for argument in arguments]
    if isinstance(defined, Abstraction):
        return defined if any(known[: arity(defined)]) else None
    static = static_positions(defined) if any(known) else []
    fixed = [i for i in static if i < len(known) and (known[i] or isinstance(arguments[i], Type))]
    if not any(known[position] for position in fixed):
        return None
    entry = next(binding for binding in defined.bindings if binding.name == name)
    return with_static_outside(defined, entry, fixed)
