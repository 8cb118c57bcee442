"""Choosing the arity of a curried closure, and making its worker."""

from collections.abc import Sequence

from ....dialects.core import Term, Type, free_variables
from ....dialects.il import (
    Clos,
    ClosureType,
    Function,
    Lambda,
    Let,
    TypeAbs,
    Var,
    apply,
    binders,
    nest,
    normalise,
)
from ...core import Rewrite
from ..wrappers import Binder, function_type, hashed, is_wrapper, mention, result_type


def _layers(term: Term, depth: int, most: int) -> list[Clos]:
    r"""The closures to merge.

    A `/\` after a λ is mostly a Scott-encoded value or a delay, which is kept and used later. So
    it is merged only if some call goes `depth` closures deep.
    """
    layers: list[Clos] = []
    has_parameter = False
    while isinstance(term, Clos) and len(layers) < most:
        if has_parameter and isinstance(term.body, TypeAbs) and len(layers) >= depth:
            break
        layers.append(term)
        parameters, term = binders(term.body)
        has_parameter |= any([isinstance(each, Lambda) for each in parameters])
    return layers if has_parameter and depth else []


def split(
    binding: Let | Function, depth: int, most: int, rewrite: Rewrite
) -> tuple[Function | None, Term]:
    """The worker, if there is to be one, and what the binding's name then stands for."""
    outline: list[Clos | Binder] = []
    parameters: list[Binder] = []
    type: Type = normalise(binding.type)
    body = binding.bound
    taken: Sequence[Binder] = ()
    for layer in _layers(body, depth, most):
        taken, body = binders(layer.body)
        assert isinstance(type, ClosureType)
        type = result_type(type.body, [mention(each) for each in taken])
        outline += [layer, *taken]
        parameters += taken
    if not parameters:
        return None, binding.bound
    # The wrapper must not mention an early parameter that is unused, or its closures would hold it.
    needed = free_variables(body) | {each.name for each in taken}
    parameters = [each for each in parameters if isinstance(each, TypeAbs) or each.name in needed]
    name = rewrite.fresh(hashed(binding.name))
    wrapper = nest(outline, apply(Var(name), *[mention(each) for each in parameters]))
    if not (isinstance(wrapper, Clos) and is_wrapper(wrapper)):
        return None, binding.bound
    worker = Function(name, function_type(parameters, type), nest(parameters, body))
    return worker, rewrite.copy(wrapper)
