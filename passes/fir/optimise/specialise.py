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
    },
)


def allowance(program: Program) -> Allowance:
    return Allowance(program.size // 4)


def is_affordable(name: str, size: int, inner_uses: int, rewrite: Rewrite) -> bool:
    copies = rewrite.once(Occurrences).uses[name] - inner_uses
    return size <= rewrite.options["size"] and size * (copies - 1) <= rewrite.options["budget"]


@specialise.rule(Let)
def note_function(let: Let, rewrite: Rewrite) -> Term:
    bound = rewrite(let.bound)
    rewrite.once(Known).note(let.name, bound)
    if isinstance(bound, Abstraction) and is_affordable(let.name, bound.size, 0, rewrite):
        rewrite.notes[let.name] = bound
    return let.set(bound=bound, body=rewrite(let.body))


@specialise.rule(LetRec, Recursive)
def note_group(group: Group, rewrite: Rewrite) -> Term:
    group = group.set(bindings=rewrite.all(group.bindings))
    size = group.size - group.body.size
    for binding in group.bindings:
        if is_affordable(binding.name, size, 1, rewrite):
            rewrite.notes[binding.name] = group
    return group.set(body=rewrite(group.body))


@specialise.rule(Apply)
def copy_for_call(call: Apply, rewrite: Rewrite) -> Term:
    head, written = spine(call)
    arguments = rewrite.all(written)
    copy = copy_for(head.name, arguments, rewrite) if isinstance(head, Var) else None
    if copy is None or not rewrite.once(allowance).spend(copy.size):
        return with_spine(call, rewrite(head), arguments)
    copy = rewrite.copy(copy)
    for (name, _), argument in zip(parameters(copy, len(arguments))[0], arguments, strict=False):
        if isinstance(argument, Term):
            rewrite.once(Known).note(name, argument)
    return with_spine(call, rewrite(copy), arguments)  # it may pass what is known on to others


def is_known(argument: Argument, rewrite: Rewrite) -> bool:
    if isinstance(argument, Type):
        return rewrite.options["types"] and not free_type_variables(argument)
    return rewrite.once(Known).holds_function(argument)


def copy_for(name: str, arguments: tuple[Argument, ...], rewrite: Rewrite) -> Term | None:
    if (defined := rewrite.notes.get(name)) is None:
        return None
    known = [is_known(argument, rewrite) for argument in arguments]
    if isinstance(defined, Abstraction):
        return defined if any(known[: arity(defined)]) else None
    static = static_positions(defined) if any(known) else []
    fixed = [i for i in static if i < len(known) and (known[i] or isinstance(arguments[i], Type))]
    if not any(known[position] for position in fixed):
        return None
    entry = next(binding for binding in defined.bindings if binding.name == name)
    return with_static_outside(defined, entry, fixed)
