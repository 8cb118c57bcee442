"""Sets of variables as bits, and the records that hold parts of such a set."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ....dialects.core import Node, Program, Type
from ....dialects.core.forms.node import TERMS
from ....dialects.fomega_plus import Product, Sum
from ....dialects.lkq import Arm, Construct, Functions, Joins, Let, Serious, Switch, Then, Var
from .scopes import in_components


class Bundle(NamedTuple):
    """A variable, or a record of smaller bundles."""

    name: str
    type: Type
    variables: int
    parts: tuple[Bundle, ...] = ()
    depth: int = 0

    def made(self, body: Serious) -> Serious:
        fields = tuple([Var(part.name) for part in self.parts])
        return Let(self.name, Construct(self.type, 0, fields), body)

    def opened(self, body: Serious) -> Serious:
        """It binds the same names again, so `body` fits."""
        return Switch(Var(self.name), (Arm(tuple([part.name for part in self.parts]), body),))


def _record(name: str, parts: Sequence[Bundle]) -> Bundle:
    type = Sum((Product(tuple([part.type for part in parts])),))
    variables = sum([part.variables for part in parts])
    return Bundle(name, type, variables, tuple(parts), parts[0].depth + 1)


def merged(
    bundles: Sequence[Bundle], width: int, fresh: Callable[[str], str]
) -> tuple[list[Bundle], list[Bundle]]:
    """The same variables, with fewer than `width` bundles of each depth; and the new records."""
    levels, made = defaultdict[int, list[Bundle]](list), list[Bundle]()
    for bundle in sorted(bundles, key=lambda bundle: bundle.variables):
        levels[bundle.depth].append(bundle)
        while len(levels[bundle.depth]) == width:
            bundle = _record(fresh("bundle"), levels.pop(bundle.depth))
            levels[bundle.depth].append(bundle)
            made.append(bundle)
    return [bundle for level in levels.values() for bundle in level], made


class Captured:
    """Variables have bits in their order of binding. Functions and continuations have none.

    Code is known by the parameter of a continuation, or by the name of a definition.
    """

    def __init__(self, program: Program) -> None:
        self.by_code: dict[str, int] = {}
        """The members of a recursive group capture the same."""
        self.used_directly: dict[str, int] = {}
        """Those that the code uses outside the code within it."""
        self._types, self._names = program.typing.variables, list[str]()
        self._bits: dict[str, int] = {}
        self._direct = self._within = 0
        self._visit(program.root)

    def bundles(self, variables: int) -> Iterator[Bundle]:
        while variables:
            bit = variables & -variables
            name = self._names[bit.bit_length() - 1]
            yield Bundle(name, self._types[name], bit)
            variables ^= bit

    def _visit(self, node: Node) -> None:
        if isinstance(node, Var):
            if node.name in self._bits:
                self._direct |= 1 << self._bits[node.name]
        elif isinstance(node, Then):
            self._code({node.parameter.name: node})
        elif isinstance(node, (Functions, Joins)):
            group = in_components(node)
            self._code({each.name: each for each in group.definitions})
            self._visit(group.body)
        else:
            self._inside(node)

    def _code(self, members: dict[str, Any]) -> None:
        outside = (1 << len(self._names)) - 1
        direct, within, self._within = self._direct, self._within, 0
        for name, member in members.items():
            self._direct = 0
            self._inside(member)
            self.used_directly[name] = self._direct & outside
            self._within |= self._direct
        captured = self._within & outside
        self.by_code.update(dict.fromkeys(members, captured))
        self._direct, self._within = direct, within | captured

    def _inside(self, node: Node) -> None:
        for namespace, name in node.bound_names() if node.shape.binders else ():
            if namespace == TERMS and name in self._types:
                self._bits[name] = len(self._names)
                self._names.append(name)
        for child in node.subterms():
            self._visit(child)
