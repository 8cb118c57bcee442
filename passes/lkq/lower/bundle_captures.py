r"""Where code captures very many variables, put them in records that each closure hands on.

    f(a) then \v -> g(x1, ..., x99) then k
        ==>   let r = construct 0(x1, ..., x8) in ... f(a) then \v -> switch r [(x1, ..., x8) -> ...

Flat closures would copy n live variables across each of n calls. A record goes only to code that
needs all of it, so no closure holds more than before. Records merge as a counter's digits carry.
"""

from collections.abc import Callable
from typing import Any

from ....dialects.core import free_variables, walk
from ....dialects.lkq import Call, Function, Functions, Joins, Label, Main, Serious, Then, lkq
from ...core import Option, Pass, Rewrite
from .bundles import Bundle, Captured, merged
from .scopes import in_components

bundle_captures = Pass(
    lkq,
    options={
        "most": Option(64, "the most variables that code captures one by one", (1, 3)),
        "width": Option(8, "how many parts a record has; at least 2", (2,)),
    },
)
Records = tuple[Bundle, ...]
Steps = list[Callable[[Serious], Serious]]


@bundle_captures.program
def start(main: Main, rewrite: Rewrite) -> Main:
    most, codes = rewrite.options["most"], walk(main, Then, Function, Label)
    is_needed = any(code.size > most and len(free_variables(code)) > most for code in codes)
    return rewrite(main, ()) if is_needed else main


@bundle_captures.rule(Call, context=tuple)
def continuation(call: Call, rewrite: Rewrite, held: Records) -> Serious:
    if not isinstance(then := call.continuation, Then):
        return call
    given, steps = handed_on(then.parameter.name, held, rewrite)
    then = entered(then, then.parameter.name, given, rewrite)
    return after(steps, call.set(continuation=then))


@bundle_captures.rule(Functions, Joins, context=tuple)
def definitions(group: Functions | Joins, rewrite: Rewrite, held: Records) -> Serious | None:
    if not (group := in_components(group)).definitions:
        return None
    given, steps = handed_on(group.definitions[0].name, held, rewrite)
    members = [entered(each, each.name, given, rewrite) for each in group.definitions]
    return after(steps, group.set(definitions=members, body=rewrite(group.body, held)))


def entered(code: Any, name: str, held: Records, rewrite: Rewrite) -> Any:
    """The code, which first opens the records of the variables that it uses itself."""
    used, steps = rewrite.once(Captured).used_directly[name], Steps()
    pending = list(held)
    for bundle in pending:
        if bundle.parts and bundle.variables & used:
            steps.append(bundle.opened)
            pending += bundle.parts
    return code.set(body=after(steps, rewrite(code.body, held)))


def handed_on(code: str, held: Records, rewrite: Rewrite) -> tuple[Records, Steps]:
    """The records that some code is to capture, and how to get them from those at hand."""
    captured, steps = rewrite.once(Captured), Steps()
    needed, pending, kept = captured.by_code[code], list(held), list[Bundle]()
    for bundle in pending:
        if bundle.variables & ~needed == 0:
            kept.append(bundle)
        elif bundle.variables & needed:
            steps.append(bundle.opened)
            pending += bundle.parts
    if needed.bit_count() > rewrite.options["most"]:
        kept += captured.bundles(needed - sum([bundle.variables for bundle in kept]))
        kept, made = merged(kept, max(2, rewrite.options["width"]), rewrite.fresh)
        steps += [bundle.made for bundle in made]
    return tuple([bundle for bundle in kept if bundle.parts]), steps


def after(steps: Steps, body: Serious) -> Serious:
    for step in reversed(steps):
        body = step(body)
    return body
