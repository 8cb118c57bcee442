"""β-normal forms of types, for every dialect whose type functions are those of Fωμ.

A type is normalised once: see "Interning" in core/node.py. Only the work that reductions cause
is limited, so a type of any size that is already normal is accepted.
"""

from functools import lru_cache
from typing import Any

from ..core import Kind, LimitError, Type, TypeLevel, canonical, substitute
from ..core.forms.node import N, recall, remember
from .types import IFix, TypeApply, TypeLambda, TypeVar

MOST_REDUCTION_WORK = 150_000
_TYPE_LAMBDA = TypeLambda.shape.bit
# One pass after another asks for the same instances.
INSTANCES_KEPT = 2**14


def normalise(type: N) -> N:
    known: Any = type
    return known._normal or _Normaliser().normal(type)


def same_type(one: TypeLevel, other: TypeLevel) -> bool:
    """Equality up to β and the names of binders; not η."""
    if one is other:
        return True
    one, other = normalise(one), normalise(other)
    return one is other or (one.size == other.size and canonical(one) is canonical(other))


@lru_cache(INSTANCES_KEPT)
def instance_of(quantified: Any, argument: Type) -> Any:
    """The normal body of a type with a `name` and a `body`, at an argument."""
    return normalise(substitute(quantified.body, {quantified.name: normalise(argument)}))


@lru_cache(INSTANCES_KEPT)
def unfold(fixpoint: IFix, kind: Kind) -> Type:
    """What `unwrap` makes of a fixpoint whose argument has this kind, normalised."""
    pattern = fixpoint.pattern
    recursion = TypeLambda("x", kind, IFix(TypeVar("f"), TypeVar("x")))
    unfolded = TypeApply(pattern, substitute(recursion, {"f": pattern}))
    return normalise(TypeApply(unfolded, fixpoint.argument))


class _Normaliser:
    def __init__(self) -> None:
        self._open_reductions = 0
        self._work = 0

    def normal(self, type: Any) -> Any:
        result = recall(type, "_normal")
        if result is not None:
            return result
        if not (self._open_reductions or type.form_bits & _TYPE_LAMBDA):  # else its size is work
            remember(type, "_normal", type)
            return type
        self._work += self._open_reductions > 0
        if self._work > MOST_REDUCTION_WORK:
            raise LimitError(
                f"a type takes more than the limit of {MOST_REDUCTION_WORK:,} steps to normalise"
            )
        result = type.map(self.normal)
        if isinstance(result, TypeApply) and isinstance(result.function, TypeLambda):
            function = result.function
            self._open_reductions += 1
            result = self.normal(substitute(function.body, {function.name: result.argument}))
            self._open_reductions -= 1
        remember(type, "_normal", result)
        remember(result, "_normal", result)
        return result
