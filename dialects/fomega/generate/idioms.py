"""The shapes that real programs have, and that optimisations look for."""

from ... import constants
from ...core import Term, Type
from ..syntax import Apply, Builtin, Constant, Error, Lambda, Var, abstract, apply
from ..types import STAR, Arrow, Forall, TypeVar
from .conversions import ConversionGenerator
from .scope import Declared, Known, Scope
from .terms import declaration, production
from .types import BOOL, STRING


class IdiomGenerator(ConversionGenerator):
    @production(12)
    def local_declaration(self, goal: Type, scope: Scope, size: int) -> Term:
        share = size * self.choices.between(1, 2) // 4
        return self.body_of(self.declare(scope, share), goal, scope, size - share - 1)

    @declaration(8)
    def value(self, scope: Scope, size: int) -> Declared:
        type = self.type(scope)
        return self.named(self.effect_or_term(type, scope, size), type)

    @declaration(7)
    def helper(self, scope: Scope, size: int) -> Declared:
        """A function, which is often used more than once."""
        is_polymorphic = self.allowed("polymorphism") and self.choices.chance(0.35)
        type = self.polytype(scope) if is_polymorphic else self.arrow(scope)
        make = self.term if self.choices.chance(0.2) else self.function
        return self.twice(self.named(make(type, scope, size), type), 0.5)

    def twice(self, declared: Declared, probability: float) -> Declared:
        """Offer each thing again, so that the body sees to a second use."""
        again = [each for each in declared.known if self.choices.chance(probability)]
        copies = [Known(each.term, each.type, each.prefix) for each in again]
        return declared._replace(known=[*declared.known, *copies])

    @declaration(2)
    def redex(self, scope: Scope, size: int) -> Declared:
        """Several λs that are applied at once."""
        types = [self.type(scope, 1) for _ in range(self.choices.between(1, 3))]
        arguments = [self.effect_or_term(type, scope, size // len(types)) for type in types]
        variables = [self.variable(type) for type in types]
        parameters = [(name, known.type) for name, known in variables]
        return Declared(
            lambda body: apply(abstract(parameters, body), *arguments),
            [known for _, known in variables],
        )

    @declaration(2)
    def common_subexpression(self, scope: Scope, size: int) -> Declared:
        term, type = self.any_call(scope, size // 3)
        if self.choices.chance(0.5):
            type = self.type(scope, 1)
            term = self.effect_or_term(type, scope, max(size // 2, 2))
        first = self.named(term, type)
        if self.choices.chance(0.3):
            return first.then(self.named(term, type))
        again = Declared(lambda body: body, [Known(term, type)])
        return first.then(again) if self.choices.chance(0.6) else self.twice(again, 1)

    @declaration(2)
    def partial_application(self, scope: Scope, size: int) -> Declared:
        """Or, where there is no function to apply, another name for a variable."""
        plain = [each for each in scope.known if not each.prefix]
        if not plain:
            return self.helper(scope, size)
        known = self.choices.pick([each for each in plain if isinstance(each.type, Arrow)] or plain)
        term, type = self.mention(known), known.type
        if isinstance(type, Arrow) and self.choices.chance(0.8):
            term, type = Apply(term, self.term(type.domain, scope, size // 2)), type.codomain
        return self.twice(self.named(term, type), 0.5)

    @production(6)
    def made_and_used(self, goal: Type, scope: Scope, size: int) -> Term:
        """A β-redex, a case of a known constructor, `unwrap` of `wrap`, and so on."""
        type = self.type(scope)
        make = self.introduce if self.choices.chance(0.6) else self.term
        return self.eliminate(make(type, scope, size // 2), type, goal, scope, size // 2)

    @production(3)
    def if_then_else(self, goal: Type, scope: Scope, size: int) -> Term:
        return self.conditional(*self.terms([BOOL, goal, goal], scope, size), goal)

    @production(2)
    def case_of_case(self, goal: Type, scope: Scope, size: int) -> Term:
        type = self.datatype(scope) if scope.formers and self.choices.chance(0.6) else BOOL
        yes, no = self.introduce(type, scope, 1), self.introduce(type, scope, 1)
        inner = self.conditional(self.term(BOOL, scope, size // 3), yes, no, type)
        return self._branch_after(inner, type, goal, scope, size // 2)

    def _branch_after(self, term: Term, type: Type, goal: Type, scope: Scope, size: int) -> Term:
        if type is BOOL and self.choices.chance(0.6):
            return self.conditional(term, *self.terms([goal, goal], scope, size), goal)
        return self.take_apart(term, type, goal, scope, size)

    @production(2)
    def eta_expansion(self, goal: Type, scope: Scope, size: int) -> Term | None:
        if not isinstance(goal, Arrow):
            return None
        name = self.fresh("x")
        return Lambda(name, goal.domain, Apply(self.term(goal, scope, size // 2), Var(name)))

    @production(5, "trace")
    def traced(self, goal: Type, scope: Scope, size: int) -> Term:
        message: Term = Constant(constants.STRING, self.fresh("t"))
        if size > 3 and self.choices.chance(0.2):
            message, size = self.term(STRING, scope, size // 2), size // 2
        body = self.term(goal, scope, size)
        if self.choices.chance(0.15):
            return self.delayed(
                lambda type: apply(Builtin("trace"), type, message), [([], body)], goal
            )
        return apply(Builtin("trace"), goal, message, body)

    @production(1, "failure")
    def failure(self, goal: Type, scope: Scope, size: int) -> Term:
        """In a program that takes no risks, `error` stands only in a branch that is not taken."""
        error = Error(goal)
        if self.allowed("polymorphism") and self.choices.chance(0.15):
            error = apply(abstract([("a", STAR)], Error(TypeVar("a"))), goal)
        if self.risk:
            return error
        test = self.choices.chance(0.5)
        branches = [self.term(goal, scope, size), error]
        test_term = Constant(constants.BOOL, test)
        return self.conditional(test_term, *(branches if test else branches[::-1]), goal)

    @declaration(1, "failure")
    def unreached_failure(self, scope: Scope, size: int) -> Declared:
        """A function or a delay that would fail, and is never run."""
        type, name = self.type(scope, 0), self.fresh("never")
        if self.allowed("polymorphism") and self.choices.chance(0.5):
            delay = abstract([("a", STAR)], Error(type))
            return Declared(self.let(name, Forall("a", STAR, type), delay), [])
        return Declared(self.let(name, Arrow(type, type), Lambda(name, type, Error(type))), [])

    def effect_or_term(self, goal: Type, scope: Scope, size: int) -> Term:
        """For the places where it matters most whether, when and how often a term is evaluated."""
        if self.choices.chance(self.risk / 2):
            return Error(goal)
        if self.allowed("trace") and self.choices.chance(0.3):
            return self.traced(goal, scope, size)
        return self.term(goal, scope, size)
