"""The syntax-directed rules (*Henk*, §3.7, Fig. 5), for any pure type system.

The types that it finds are in a graph: see "Shared expressions" in graph.py. The rules for
declarations and `case` are in declarations.py.
"""

from contextlib import suppress
from typing import Any, ClassVar

from ..constants import BUILTINS, TYPE_ARITIES, ConstantType, has_type
from ..core import Checker, IllTyped, Node, Term, on
from .graph import GaveUp
from .plain import plain
from .syntax import (
    ANONYMOUS,
    STAR,
    Annotated,
    Apply,
    Blank,
    Builtin,
    Constant,
    Error,
    IFix,
    Lambda,
    Pi,
    Primitive,
    Sort,
    Unwrap,
    Var,
    Wrap,
    arrow,
    as_constant_type,
    telescope,
)
from .systems import SYSTEMS, System
from .text import show
from .type_of import TypeFinder


class PureTypeChecker(Checker):
    system: ClassVar[System] = SYSTEMS["fomega"]

    def __init__(self) -> None:
        super().__init__()
        self.graph = TypeFinder(self.system)
        self._meanings: dict[int, Any] = {}

    def program(self, root: Any) -> Any:
        return self.readable(self.infer(root))

    def same_program_type(self, one: Any, other: Any) -> bool:
        return self.agree(self.graph.adopt(one), self.graph.adopt(other))

    def parameters(self, program_type: Any) -> list[ConstantType]:
        found: list[ConstantType] = []
        for binder in telescope(program_type)[0]:
            if (type := as_constant_type(binder.type)) is None:
                break
            found.append(type)
        return found

    def meaning(self, node: Node) -> Any:
        """A part of the program that has been checked, as an expression of the graph."""
        if id(node) not in self._meanings:
            self._meanings[id(node)] = self.translate(node)
        return self._meanings[id(node)]

    def translate(self, node: Node) -> Any:
        if isinstance(node, Var | Annotated):
            return self.graph.variable(node.name, self.variables[node.name])
        if isinstance(node, Lambda):
            domain = self.variables[node.name]
            return self.graph.share(Lambda(node.name, domain, self.meaning(node.body)))
        return self.graph.share(node.map(self.meaning))

    def agree(self, one: Term, other: Term) -> bool:
        self.graph.allow_work()
        return self.graph.convertible(one, other)

    def exposed(self, type: Term) -> Term:
        self.graph.allow_work()
        return self.graph.weak_head(type)

    def readable(self, type: Term) -> Term:
        """A type as people write it: evaluated, if it can be."""
        self.graph.allow_work()
        with suppress(GaveUp):
            type = self.graph.normal_form(type)
        return plain(type)

    def shown(self, type: Term) -> str:
        return show(self.readable(type))

    def unexpected(self, what: str, node: Node, type: Term) -> IllTyped:
        return IllTyped(f"type error: this is not {what}\n  its type: {self.shown(type)}", node)

    def mismatch(self, what: str, node: Node, expected: Term, found: Term) -> IllTyped:
        types = f"  expected: {self.shown(expected)}\n     found: {self.shown(found)}"
        return IllTyped(f"type error: {what} has the wrong type\n{types}", node)

    def require(self, what: str, term: Term, expected: Term) -> None:
        found = self.infer(term)
        if not self.agree(expected, found):
            raise self.mismatch(what, term, expected, found)

    def sort(self, type: Term) -> str:
        """Check that an expression is a type or a kind, and give its sort."""
        found = self.exposed(self.infer(type))
        if not isinstance(found, Sort):
            raise self.unexpected("a type or a kind", type, found)
        return found.name

    def declare(self, name: str, annotation: Term) -> Term:
        self.sort(annotation)
        type = self.variables[name] = self.meaning(annotation)
        return type

    def require_rule(self, domain: Term, codomain: Term) -> None:
        """Check that what has the type `codomain` may depend on what has the type `domain`."""
        self.graph.allow_work()
        self.system.rule(self.graph.sort_of(domain), self.graph.sort_of(codomain))

    @on(Var)
    def variable(self, variable: Var) -> Term:
        if variable.name not in self.variables:
            message = f"'{variable.name}' is used in a type before its own type is known"
            raise IllTyped(f"type error: {message}", variable)
        return self.variables[variable.name]

    @on(Annotated)
    def annotated(self, annotated: Annotated) -> Term:
        self.sort(annotated.type)
        self.require(f"'{annotated.name}'", annotated.variable, self.meaning(annotated.type))
        return self.variables[annotated.name]

    @on(Apply)
    def application(self, application: Apply) -> Term:
        pi = self.exposed(self.infer(application.function))
        if not isinstance(pi, Pi):
            what = "a function, but it is given an argument"
            raise self.unexpected(what, application.function, pi)
        self.require("the argument", application.argument, pi.type)
        if pi.name == ANONYMOUS:
            return pi.body
        self.graph.allow_work()
        return self.graph.instantiate(pi, self.meaning(application.argument))

    @on(Lambda)
    def function(self, function: Lambda) -> Term:
        if isinstance(function.type, Blank):  # if it is a field, its `case` has declared it
            domain = self.variables.setdefault(function.name, self.graph.share(STAR))
        else:
            domain = self.declare(function.name, function.type)
        codomain = self.infer(function.body)
        self.require_rule(domain, codomain)
        return self.graph.share(Pi(function.name, domain, codomain))

    @on(Pi)
    def product(self, pi: Pi) -> Term:
        domain = self.sort(pi.type)
        self.variables[pi.name] = self.meaning(pi.type)
        return self.graph.share(Sort(self.system.rule(domain, self.sort(pi.body))))

    @on(Sort, Error, Constant, Builtin, Primitive)
    def constant(self, node: Term) -> Term:
        """The types of constants are given: they are the context that every program starts in."""
        if isinstance(node, Constant) and not has_type(node.value, node.type):
            raise IllTyped(f"type error: this constant is not of type {node.type}", node)
        known = BUILTINS if isinstance(node, Builtin) else TYPE_ARITIES
        if isinstance(node, Builtin | Primitive) and node.name not in known:
            raise IllTyped(f"scope error: there is no builtin '{node.name}'", node)
        return self.graph.type_of(self.graph.share(node))

    @on(Blank)
    def blank(self, blank: Blank) -> Term:
        raise IllTyped("type error: '_' may stand only in a pattern", blank)

    def _fixpoint(self, node: IFix | Wrap) -> IFix:
        family = arrow(self.infer(node.argument), STAR)
        self.require("the pattern functor", node.pattern, self.graph.adopt(arrow(family, family)))
        return self.graph.share(IFix(self.meaning(node.pattern), self.meaning(node.argument)))

    @on(IFix)
    def fixpoint(self, fixpoint: IFix) -> Term:
        self._fixpoint(fixpoint)
        return self.graph.share(STAR)

    @on(Wrap)
    def wrap(self, wrap: Wrap) -> Term:
        fixpoint = self._fixpoint(wrap)
        self.require("the wrapped term", wrap.term, self.graph.unrolled(fixpoint))
        return fixpoint

    @on(Unwrap)
    def unwrap(self, unwrap: Unwrap) -> Term:
        fixpoint = self.exposed(self.infer(unwrap.term))
        if not isinstance(fixpoint, IFix):
            raise self.unexpected("of an ifix type, but it is unwrapped", unwrap.term, fixpoint)
        return self.graph.unrolled(fixpoint)
