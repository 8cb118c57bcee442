"""Which members of a recursive group need which (*Unraveling Recursion* §6.1)."""

from collections.abc import Iterable, Sequence

from ....dialects.core import free_variables
from ....dialects.fir import Binding, Strictness
from ....dialects.fomega_plus import Function
from .purity import Purity


def references(names: Sequence[str], mentions: Iterable[Iterable[str]]) -> list[list[int]]:
    """For each member, the positions in `names` of those that it mentions."""
    positions = {name: position for position, name in enumerate(names)}
    return [sorted(positions[name] for name in each if name in positions) for each in mentions]


def calls(bindings: Sequence[Binding | Function]) -> list[list[int]]:
    names = [binding.name for binding in bindings]
    return references(names, [free_variables(binding.bound) for binding in bindings])


def has_effect(binding: Binding | Function, purity: Purity) -> bool:
    """Whether entering its group may fail, log or diverge because of this binding."""
    is_strict = isinstance(binding, Binding) and binding.strictness is Strictness.STRICT
    return is_strict and not purity.holds(binding.bound)


def components(edges: Sequence[Sequence[int]]) -> list[list[int]]:
    """The strongly connected components, each after those that it needs (Tarjan's algorithm)."""
    found: list[list[int]] = []
    stack: list[int] = []
    lowest: dict[int, int] = {}
    finished = len(edges)

    def visit(member: int) -> None:
        height = lowest[member] = len(stack)
        stack.append(member)
        for needed in edges[member]:
            if needed not in lowest:
                visit(needed)
            lowest[member] = min(lowest[member], lowest[needed])
        if lowest[member] == height:
            found.append(sorted(stack[height:]))
            lowest.update(dict.fromkeys(found[-1], finished))
            del stack[height:]

    for member in range(len(edges)):
        if member not in lowest:
            visit(member)
    return found
