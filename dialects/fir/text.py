"""Printing FIR's bindings in Plutus's readable syntax."""

from typing import Any

from ..core import Node, TypeLevel, on, walk
from ..core.forms.shape import bits_of
from ..fomega import STAR, arrows
from ..fomega.text import ReadablePrinter
from .syntax import (
    LET_FORMS,
    Datatype,
    Let,
    LetData,
    LetRec,
    LetRecData,
    LetType,
    NonStrictLet,
    Parameter,
    applied_datatype,
    data_kind,
)

_SEQUENTIAL = (Let, NonStrictLet, LetType, LetData)
# Abbreviations are no part of Plutus's syntax, so they are a last resort.
_MOST_TYPE_NODES = 5_000_000


class FirPrinter(ReadablePrinter):
    def shared_types(self, root: Node) -> list[Node]:
        children = (child for node in walk(root) for child in node.children())
        total = sum(child.size for child in children if isinstance(child, TypeLevel))
        return super().shared_types(root) if total > _MOST_TYPE_NODES else []

    def breaks(self, node: Node) -> bool:
        return bool(node.form_bits & bits_of((*LET_FORMS, Datatype))) or super().breaks(node)

    @on(*_SEQUENTIAL)
    def sequence(self, let: Any) -> None:
        self.text("let")
        while isinstance(let, _SEQUENTIAL):
            self.line(2)
            if isinstance(let, LetData):
                self.child(let.datatype)
            elif isinstance(let, LetType):
                self._alias(let)
            else:
                self._binding("!" if isinstance(let, Let) else "~", let)
            let = let.body
        self.layout("\nin\n")
        self.child(let)

    @on(LetRec, LetRecData)
    def group(self, group: LetRec | LetRecData) -> None:
        self.text("letrec")
        for binding in group.bindings if isinstance(group, LetRec) else ():
            self.line(2)
            self._binding(binding.strictness.value, binding)
        for datatype in group.datatypes if isinstance(group, LetRecData) else ():
            self.line(2)
            self.child(datatype)
        self.layout("\nin\n")
        self.child(group.body)

    def _binding(self, mark: str, binding: Any) -> None:
        self.text(mark)
        self.name(binding.name)
        self.text(" : ")
        self.child(binding.type)
        if binding.bound.size > 6 or binding.type.size > 12:
            self.line(4)
        else:
            self.text(" ")
        self.text("= ")
        self.child(binding.bound)

    def _alias(self, let: LetType) -> None:
        self.name(let.name)
        if let.kind is not STAR:
            self.text(" :: ")
            self.child(let.kind)
        self.text(" = ")
        self.child(let.definition)

    @on(Datatype)
    def datatype(self, datatype: Datatype) -> None:
        self.word("data")
        for binder in (Parameter(datatype.name, data_kind(datatype)), *datatype.parameters):
            self.text(" ")
            self.binder(binder)
        self.text(" | ")
        self.name(datatype.matcher)
        self.text(" where")
        for constructor in datatype.constructors:
            self.line(2)
            self.name(constructor.name)
            self.text(" : ")
            self.child(arrows(constructor.fields, applied_datatype(datatype)))
