"""Which members of a recursive group need which (*Unraveling Recursion* §6.1)."""

from collections.abc import Sequence

from ....dialects.core import free_variables
from ....dialects.fir import Binding, Strictness
from ....dialects.fomega_plus import Function
from ...generic.analysis.call_graph import references
from .purity import Purity


def calls(bindings: Sequence[Binding | Function]) -> list[list[int]]:
    names = [binding.name for binding in bindings]
    return references(names, [free_variables(binding.bound) for binding in bindings])


def has_effect(binding: Binding | Function, purity: Purity) -> bool:
    """Whether entering its group may fail, log or diverge because of this binding."""
    is_strict = isinstance(binding, Binding) and binding.strictness is Strictness.STRICT
    return is_strict and not purity.holds(binding.bound)
