"""Invariants of FIR that passes name in their contracts."""

from ...dialects.fir import Binding, Lambda, Strictness, TypeAbs
from ...dialects.fomega_plus import Function
from ..core import Feature


def is_function(binding: Binding | Function) -> bool:
    return isinstance(binding.bound, (Lambda, TypeAbs))


RECURSIVE_VALUE = Feature(
    "a recursive binding that is not a strict function",
    Binding,
    lambda binding, _: not (is_function(binding) and binding.strictness is Strictness.STRICT),
)
