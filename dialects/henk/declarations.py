"""The rules for declarations and `case` (*Henk*, §5.6, Fig. 9)."""

from typing import Any, cast

from ..constants import BOOL, BYTESTRING, DATA, INTEGER, STRING, UNIT
from ..core import IllTyped, Node, Term, on
from .check import PureTypeChecker
from .syntax import (
    Alternative,
    Annotated,
    Blank,
    Case,
    Constant,
    Lambda,
    Let,
    LetData,
    LetRec,
    Pi,
    Var,
    declarations,
    field_count,
    is_kind,
    parameter_positions,
    spine,
    telescope,
    variable_name,
)
from .type_of import Branch

_LITERAL_PATTERNS = (INTEGER, BOOL, UNIT, STRING, BYTESTRING, DATA)


class HenkChecker(PureTypeChecker):
    def __init__(self) -> None:
        super().__init__()
        self._top_level: set[int] = set()
        self._definitions: dict[str, Let | LetRec] = {}
        self._members: dict[str, Term] = {}

    def program(self, root: Any) -> Any:
        self._top_level = {id(declaration) for declaration in declarations(root)}
        return super().program(root)

    def translate(self, node: Node) -> Any:
        """A defined variable means its definition, so that no type mentions one."""
        if isinstance(node, Let | LetRec | LetData):
            return self.meaning(node.body)
        if isinstance(node, Case):
            return self.graph.share(node.set(types=()).map(self.meaning))
        if not isinstance(node, Var | Annotated) or node.name not in self._definitions:
            return super().translate(node)
        definition = self._definitions[node.name]
        if isinstance(definition, Let):
            return self.meaning(definition.bound)
        if node.name not in self._members:
            self._members |= self._close(definition)
        return self._members[node.name]

    def _close(self, group: LetRec) -> dict[str, Term]:
        names = [binding.name for binding in group.bindings]
        for name in names:
            del self._definitions[name]  # inside its group, a variable stands for itself
        bindings = [self.meaning(binding) for binding in group.bindings]
        self._definitions |= dict.fromkeys(names, group)
        return self.graph.members(group.set(bindings=bindings))

    def _body(self, declaration: Let | LetRec, names: list[str]) -> Term:
        self._definitions |= dict.fromkeys(names, declaration)
        type = self.infer(declaration.body)
        for name in () if id(declaration) in self._top_level else names:
            self.require_rule(self.variables[name], type)
        return type

    @on(Let)
    def let(self, let: Let) -> Term:
        self.require(f"'{let.name}'", let.bound, self.declare(let.name, let.type))
        return self._body(let, [let.name])

    @on(LetRec)
    def let_rec(self, group: LetRec) -> Term:
        for binding in group.bindings:
            self.sort(binding.type)
        self.variables |= {binding.name: self.meaning(binding.type) for binding in group.bindings}
        for binding in group.bindings:
            self.require(f"'{binding.name}'", binding.bound, self.variables[binding.name])
        return self._body(group, [binding.name for binding in group.bindings])

    @on(LetData)
    def let_data(self, let: LetData) -> Term:
        if id(let) not in self._top_level:
            raise IllTyped("type error: a datatype may be declared only at the top level", let)
        for datatype in let.datatypes:
            if not is_kind(self.declare(datatype.name, datatype.type)):
                raise IllTyped("type error: the kind of a datatype must end in a sort", datatype)
        for datatype in let.datatypes:
            for constructor in datatype.constructors:
                result = telescope(self.declare(constructor.name, constructor.type))[1]
                if variable_name(spine(result)[0]) != datatype.name:
                    raise IllTyped(
                        f"type error: the constructor '{constructor.name}' must return its own "
                        f"datatype, {datatype.name}\n  it returns: {self.shown(result)}",
                        constructor,
                    )
                self.graph.constructors.add(constructor.name)
        return self.infer(let.body)

    @on(Case)
    def case(self, case: Case) -> Term:
        scrutinee = self.exposed(self.infer(case.scrutinee))
        if not case.alternatives:
            raise IllTyped("type error: a case needs at least one alternative", case)
        for type in case.types:
            self.infer(type)
        branches = [self._alternative(each, case, scrutinee) for each in case.alternatives]
        self.graph.allow_work()
        result = self.graph.common_result(branches) or self._dependent(case, scrutinee, branches)
        self.require_rule(scrutinee, result)
        return result

    def _dependent(self, case: Case, scrutinee: Term, branches: list[Branch]) -> Term:
        """The type of a `case` whose alternatives differ, if types may depend on terms."""
        sorts = [self.graph.sort_of(branch.result) for branch in branches]
        rule = (self.graph.sort_of(scrutinee), self.system.axioms.get(sorts[0]))
        if rule in self.system.rules and len(set(sorts)) == 1:
            return self.graph.case_of_types(self.meaning(case), branches)
        first = branches[0].result
        alternative, branch = next(
            pair
            for pair in zip(case.alternatives, branches, strict=True)
            if pair[1].is_dependent or not self.agree(first, pair[1].result)
        )
        if branch.is_dependent:
            raise IllTyped("type error: a field escapes in its alternative's type", alternative)
        raise self.mismatch("this alternative", alternative, first, branch.result)

    def _instance(self, pattern: Term, scrutinee: Term) -> Any:
        """The type of a constructor's fields and result, at the scrutinee's arguments."""
        declared, arguments = self.type_of(pattern), spine(scrutinee)[1]
        type = declared
        for position in parameter_positions(declared):
            # The type of a parameter may depend on an index at which the two differ.
            self.graph.allow_work()
            if not self.agree(type.type, self.graph.type_of(arguments[position])):
                raise self.mismatch("the pattern", pattern, scrutinee, telescope(declared)[1])
            type = cast(Pi, self.graph.instantiate(type, arguments[position]))
        return type

    def _alternative(self, alternative: Alternative, case: Case, scrutinee: Term) -> Branch:
        pattern, body = alternative.pattern, alternative.body
        if isinstance(pattern, Constant):
            if pattern.type not in _LITERAL_PATTERNS:
                raise IllTyped(f"type error: a {pattern.type.name} cannot be a pattern", pattern)
            if case.types:
                raise IllTyped("type error: a literal is not instantiated at any type", case)
            self.require("the pattern", pattern, scrutinee)
        if isinstance(pattern, Constant | Blank):
            return Branch([], self.infer(body))
        self._constructor_pattern(pattern, case, scrutinee)
        count, wanted = field_count(self.type_of(pattern)), self._instance(pattern, scrutinee)
        self._declare_fields(body, wanted, count)
        fields, found = list[Any](), self.infer(body)
        for _ in range(count):
            found = self.exposed(found)
            if not (isinstance(found, Pi) and self.agree(wanted.type, found.type)):
                what = f"a function of field {len(fields) + 1}, of type {self.shown(wanted.type)}"
                raise self.unexpected(what, body, self.type_of(body))
            fields.append(self.graph.field(wanted.type))
            wanted = cast(Pi, self.graph.instantiate(wanted, fields[-1]))
            found = self.graph.instantiate(found, fields[-1])
        return Branch(fields, found)

    def _constructor_pattern(self, pattern: Term, case: Case, scrutinee: Term) -> None:
        if variable_name(pattern) not in self.graph.constructors:
            raise IllTyped("type error: a pattern is a constructor, a literal or '_'", pattern)
        type, (datatype, arguments) = self.infer(pattern), spine(scrutinee)
        if spine(result := telescope(type)[1])[0] is not datatype:
            raise self.mismatch("the pattern", pattern, scrutinee, result)
        parameters = [arguments[position] for position in parameter_positions(type)]
        if case.types and len(case.types) != len(parameters):
            counts = f"{len(parameters)} types, and 'at' gives {len(case.types)}"
            raise IllTyped(f"type error: this constructor is instantiated at {counts}", pattern)
        for given, parameter in zip(case.types, parameters, strict=False):
            if not self.agree(self.meaning(given), parameter):
                message = f"'at' disagrees with the scrutinee\n  its type: {self.shown(scrutinee)}"
                raise IllTyped(f"type error: {message}", given)

    def _declare_fields(self, body: Term, wanted: Any, count: int) -> None:
        """Give the variables of a pattern the types that they may leave out (§5.5)."""
        while count and isinstance(body, Lambda):
            self.variables[body.name] = wanted.type
            wanted = self.graph.instantiate(wanted, self.graph.variable(body.name, wanted.type))
            body, count = body.body, count - 1
