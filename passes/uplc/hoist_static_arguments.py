r"""Take a parameter out of a loop that ignores it, or only ever passes it on unchanged.

    knot s. \f xs -> ... s s f rest ...   ==>   \f -> knot s. \xs -> ... s s rest ...

A `knot` is a function that recurses by applying itself to itself. A `delay` among its parameters,
which is what remains of a type, goes the same way.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Delay, Force, Lambda, Var, uplc
from ..core import Pass, Rewrite
from .analysis.effects import Facts, facts
from .analysis.idioms import Frame, is_var

hoist_static_arguments = Pass(uplc)

_MOST_PARAMETERS = 16


@hoist_static_arguments.rule(Apply)
def hoist(term: Apply, rewrite: Rewrite) -> Term | None:
    known = facts(rewrite)
    loop = known.loop(term)
    if loop is None:
        return None
    # For each position that every call fills, the frames there.
    calls = [use.frames[1 : _MOST_PARAMETERS + 1] for use in known.uses[loop.name] if use.frames]
    binders: list[Lambda | Delay] = []
    static: list[bool] = []
    body = loop.body
    for frames in zip(*calls, strict=False):
        wanted = Apply if isinstance(body, Lambda) else Force
        if not isinstance(body, Lambda | Delay) or any(type(each) is not wanted for each in frames):
            break
        binders.append(body)
        static.append(isinstance(body, Delay) or _is_static(body.name, frames, known))
        body = body.body
    if not any(static) or (all(static) and not isinstance(body, Lambda | Delay)):
        return None
    while not static[-1]:
        body = binders.pop()
        static.pop()
    for frames in calls:
        rewrite.notes.update({id(each): True for each, s in zip(frames, static, strict=False) if s})
    return _hoisted(term, loop, list(zip(binders, static, strict=True)), rewrite(body), rewrite)


def _hoisted(
    term: Apply,
    loop: Lambda,
    binders: list[tuple[Lambda | Delay, bool]],
    body: Term,
    rewrite: Rewrite,
) -> Term:
    for binder, is_static in reversed(binders):
        body = body if is_static else binder.set(body=body)
    body = term.set(argument=loop.set(body=body))
    outer = [
        binder if is_static else Lambda(rewrite.fresh(), body) for binder, is_static in binders
    ]
    for binder, (_, is_static) in zip(outer, binders, strict=True):
        if isinstance(binder, Lambda) and not is_static:
            body = Apply(body, Var(binder.name))
    for binder in reversed(outer):
        body = binder.set(body=body)
    return body


def _is_static(name: str, frames: tuple[Frame, ...], known: Facts) -> bool:
    arguments = [frame.argument for frame in frames if isinstance(frame, Apply)]
    if not known.count(name):
        return all([known.is_pure(argument) for argument in arguments])
    return all(is_var(argument, name) for argument in arguments)


@hoist_static_arguments.rule(Apply, Force)
def drop_frame(frame: Frame, rewrite: Rewrite) -> Term | None:
    return rewrite(frame.children()[0]) if id(frame) in rewrite.notes else None
