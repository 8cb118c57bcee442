"""Type synthesis for Fωμ (*Unraveling Recursion*, Fig. 6)."""

from functools import cache
from typing import Any

from ..constants import BUILTINS, ConstantType, has_type
from ..core import IllTyped, Node, Source, Type, on
from ..core.text.grammar import Grammar
from .holes import fill_holes
from .kinds import KindChecker
from .normal import normalise, same_type, unfold
from .parse import ReadableParser
from .syntax import (
    Apply,
    Builtin,
    Case,
    Constant,
    Error,
    Instantiate,
    Lambda,
    TypeAbs,
    Unwrap,
    Var,
    Wrap,
)
from .types import (
    Arrow,
    BuiltinType,
    Forall,
    IFix,
    arrows,
    as_constant_type,
    type_of_constant,
    type_spine,
)


@cache
def type_of_builtin(name: str) -> Type:
    return ReadableParser(Source(name, BUILTINS[name].signature), Grammar([])).type()


def case_fields(scrutinee: Type, branch_count: int) -> list[list[Type]] | None:
    """The fields of each case of a builtin type; None if `case` cannot take it apart."""
    head, arguments = type_spine(scrutinee) if scrutinee.size > 1 else (scrutinee, [])
    match head.name if isinstance(head, BuiltinType) else None:
        case "bool":
            return [[], []]
        case "unit":
            return [[]]
        case "integer":
            return [[] for _ in range(branch_count)]
        case "list":
            return [[arguments[0], scrutinee], []]
        case "pair":
            return [arguments]
        case _:
            return None


def unexpected(what: str, term: Node, found: Type) -> IllTyped:
    return IllTyped(f"type error: this is not {what}\n  its type: {found}", term, found)


class FomegaChecker(KindChecker):
    reuses = (Lambda, TypeAbs)

    @classmethod
    def elaborate(cls, root: Any) -> Any:
        return fill_holes(root, cls)

    def same_program_type(self, one: Any, other: Any) -> bool:
        return same_type(one, other)

    def parameters(self, program_type: Any) -> list[ConstantType]:
        found: list[ConstantType] = []
        while isinstance(program_type, Arrow) and (type := as_constant_type(program_type.domain)):
            found.append(type)
            program_type = program_type.codomain
        return found

    @on(Var)
    def variable(self, variable: Var) -> Type:
        return self.variables[variable.name]

    @on(Lambda)
    def function(self, function: Lambda) -> Type:
        domain = self.variables[function.name] = self.proper(function.type)
        return Arrow(domain, self.infer(function.body))

    @on(Apply)
    def application(self, application: Apply) -> Type:
        function = self.infer(application.function)
        if not isinstance(function, Arrow):
            raise unexpected(
                "a function, but it is given an argument", application.function, function
            )
        self.require("the argument", application.argument, function.domain)
        return function.codomain

    @on(TypeAbs)
    def type_abstraction(self, abstraction: TypeAbs) -> Type:
        self.kinds[abstraction.name] = abstraction.kind
        return Forall(abstraction.name, abstraction.kind, self.infer(abstraction.body))

    @on(Instantiate)
    def instantiation(self, instantiation: Instantiate) -> Type:
        function = self.infer(instantiation.function)
        if not isinstance(function, Forall):
            raise unexpected(
                "polymorphic, but it is given a type", instantiation.function, function
            )
        return self.instance(function, instantiation.argument)

    @on(Wrap)
    def wrap(self, wrap: Wrap) -> Type:
        fixpoint = self.proper(IFix(wrap.pattern, wrap.argument))
        self.require("the wrapped term", wrap.term, unfold(fixpoint, self.kind_of(wrap.argument)))
        return fixpoint

    @on(Unwrap)
    def unwrap(self, unwrap: Unwrap) -> Type:
        fixpoint = self.infer(unwrap.term)
        if not isinstance(fixpoint, IFix):
            raise unexpected("of an ifix type, but it is unwrapped", unwrap.term, fixpoint)
        return unfold(fixpoint, self.kind_of(fixpoint.argument))

    @on(Error)
    def error(self, error: Error) -> Type:
        return self.proper(error.type)

    @on(Constant)
    def constant(self, constant: Constant) -> Type:
        if not has_type(constant.value, constant.type):
            raise IllTyped(f"type error: this constant is not of type {constant.type}", constant)
        return type_of_constant(constant.type)

    @on(Builtin)
    def builtin(self, builtin: Builtin) -> Type:
        if builtin.name not in BUILTINS:
            raise IllTyped(f"scope error: there is no builtin '{builtin.name}'", builtin)
        return normalise(type_of_builtin(builtin.name))

    @on(Case)
    def case(self, case: Case) -> Type:
        result, scrutinee = self.proper(case.type), self.infer(case.scrutinee)
        cases = case_fields(scrutinee, len(case.branches))
        if cases is None:
            raise unexpected("a bool, unit, integer, list or pair", case.scrutinee, scrutinee)
        if len(case.branches) > len(cases):
            message = f"{len(case.branches)} branches, but {scrutinee} has {len(cases)} cases"
            raise IllTyped(f"type error: {message}", case)
        for branch, fields in zip(case.branches, cases, strict=False):
            self.require("the branch", branch, arrows(fields, result))
        return result
