"""The shapes that real programs have, and that optimisations look for."""

from ... import constants
from ...core import Term, Type
from ..syntax import Apply, Builtin, Constant, Error, Lambda, Unwrap, Var, Wrap, abstract, apply
from ..types import STAR, Arrow, Forall, IFix, TypeLambda, TypeVar, type_of_constant
from .builtins import CORE, DIVISIONS, PROJECTIONS, number, signature
from .conversions import ConversionGenerator
from .scope import Declared, Known, Scope
from .terms import TermGenerator, declaration, production, unfolded
from .types import BOOL, INTEGER, STRING, UNARY

_INTEGERS = type_of_constant(constants.list_of(constants.INTEGER))
_PAIR = type_of_constant(constants.pair_of(constants.INTEGER, constants.INTEGER))
_NEUTRAL: dict[Type, list[Term]] = {
    INTEGER: [number(0), number(0), number(1), number(-1)],
    STRING: [Constant(constants.STRING, "")],
    type_of_constant(constants.BYTESTRING): [Constant(constants.BYTESTRING, b"")],
}
_OPERATORS = [name for name in CORE for type in _NEUTRAL if signature(name)[0] == [type, type]]
_ARITHMETIC = ("addInteger", "subtractInteger", "multiplyInteger")


def _as_it_is(body: Term) -> Term:
    return body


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

        def around(body: Term) -> Term:
            return apply(abstract(parameters, body), *arguments)

        return Declared(around, [known for _, known in variables])

    @declaration(2)
    def common_subexpression(self, scope: Scope, size: int) -> Declared:
        term, type = self.any_call(scope, size // 3)
        if self.choices.chance(0.5):
            type = self.type(scope, 1)
            term = self.effect_or_term(type, scope, max(size // 2, 2))
        first = self.named(term, type)
        if self.choices.chance(0.3):
            return first.then(self.named(term, type))
        again = Declared(_as_it_is, [Known(term, type)])
        return first.then(again) if self.choices.chance(0.6) else self.twice(again, 1)

    @declaration(1)
    def sibling_calls(self, scope: Scope, size: int) -> Declared:
        """Two operators on the same operands, such as a quotient and a remainder."""
        first = self.choices.pick(_OPERATORS)
        second = self.choices.pick([n for n in _OPERATORS if signature(n) == signature(first)])
        (type, _), result = signature(first)
        declared = self.named(self.term(type, scope, size // 2), type)
        other = number(self.choices.pick((3, -2))) if type is INTEGER else self.term(type, scope, 0)
        for name in (first, second):
            call = apply(Builtin(name), self.mention(declared.known[0]), other)
            declared = declared.then(self.named(call, result))
        return declared

    @declaration(1)
    def operator_section(self, scope: Scope, size: int) -> Declared:
        name = self.choices.pick(_ARITHMETIC)
        section = Apply(Builtin(name), self.effect_or_term(INTEGER, scope, size // 2))
        return self.twice(self.named(section, Arrow(INTEGER, INTEGER)), 0.7)

    @declaration(2)
    def passed_on(self, scope: Scope, size: int) -> Declared:
        """A variable as the argument of a λ that is applied at once."""
        declared = self.value(scope, size // 2)
        argument = self.mention(declared.known[0])
        name, parameter = self.variable(declared.known[0].type)
        inner = Declared(TermGenerator.let(self, name, parameter.type, argument), [parameter])
        return declared.then(self.twice(inner, 0.8))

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

    @production(5)
    def algebraic_law(self, goal: Type, scope: Scope, size: int) -> Term:
        """An operator with a unit, a zero or twice the same operand, which invites dropping one."""
        name = self.builtin_among(_OPERATORS if self.choices.chance(0.5) else _ARITHMETIC)
        (type, _), result = signature(name)
        operand = self.effect_or_term(type, scope, max(size // 2, 1))
        operands = [operand, self.choices.pick([*_NEUTRAL[type], operand])]
        if name in DIVISIONS and not self.risk:
            operands[1] = number(self.choices.pick((1, -1, 2)))
        elif self.choices.chance(0.4):
            operands.reverse()
        return self.eliminate(apply(Builtin(name), *operands), result, goal, scope, size // 3)

    @production(3)
    def if_then_else(self, goal: Type, scope: Scope, size: int) -> Term:
        test, yes, no = self.terms([BOOL, goal, goal], scope, size)
        return self.conditional(test, yes, no, goal)

    @production(3)
    def case_of_case(self, goal: Type, scope: Scope, size: int) -> Term:
        type = self.inspectable_type(scope) if self.choices.chance(0.6) else BOOL
        other = self.effect_or_term if self.choices.chance(0.3) else self.introduce
        inner = other(type, scope, 1)
        for _ in range(self.choices.between(1, 2)):
            yes, no = self.choices.shuffled([self.introduce(type, scope, 1), inner])
            inner = self.conditional(self.term(BOOL, scope, size // 3), yes, no, type)
        return self._branch_after(inner, type, goal, scope, size // 2)

    def _branch_after(self, term: Term, type: Type, goal: Type, scope: Scope, size: int) -> Term:
        if type is BOOL and self.choices.chance(0.6):
            yes, no = [self.effect_or_term(goal, scope, size // 2) for _ in range(2)]
            return self.conditional(term, yes, no, goal)
        return self.take_apart(term, type, goal, scope, size)

    @production(2)
    def chosen_function(self, goal: Type, scope: Scope, size: int) -> Term:
        type = Arrow(self.type(scope, 0), goal)
        yes, no = [self.function(type, scope, size // 3) for _ in range(2)]
        function = self.conditional(self.effect_or_term(BOOL, scope, 1), yes, no, type)
        return Apply(function, self.effect_or_term(type.domain, scope, 1))

    @production(2)
    def join_point(self, goal: Type, scope: Scope, size: int) -> Term:
        """A local function that both branches end in, each after another call."""
        given = self.type(scope, 0)
        type, step = Arrow(given, goal), Arrow(INTEGER, given)
        declared = self.named(self.function(type, scope, size // 3), type)
        declared = declared.then(self.named(self.term(step, scope, size // 4), step))
        finish, work = [self.mention(each) for each in declared.known]
        yes, no = [Apply(finish, Apply(work, self.term(INTEGER, scope, 1))) for _ in range(2)]
        return declared.around(self.conditional(self.term(BOOL, scope, size // 4), yes, no, goal))

    @production(2)
    def used_after_other_work(self, goal: Type, scope: Scope, size: int) -> Term:
        """A binding whose one use is an operand, which may come after another."""
        declared = self.named(self.effect_or_term(INTEGER, scope, size // 3), INTEGER)
        operands = [self.mention(declared.known[0]), self.effect_or_term(INTEGER, scope, size // 3)]
        call = apply(Builtin(self.choices.pick(_ARITHMETIC)), *self.choices.shuffled(operands))
        return self.eliminate(declared.around(call), INTEGER, goal, scope, size // 3)

    @production(2)
    def needed_in_one_branch(self, goal: Type, scope: Scope, size: int) -> Term:
        declared = self.choices.pick([self.declare, self.value])(scope, size // 3)
        scope = declared.with_types(scope)
        branches = [self.under(declared.known, goal, scope, size // 3), self.term(goal, scope, 1)]
        if self.choices.chance(0.25):
            branches[1] = self.term(goal, scope.plus(declared.known), size // 3)
        yes, no = self.choices.shuffled(branches)
        return declared.around(self.conditional(self.term(BOOL, scope, size // 4), yes, no, goal))

    @production(2)
    def inspected_twice(self, goal: Type, scope: Scope, size: int) -> Term:
        """The second time may be inside a branch of the first, where the answer is known."""
        type = self.choices.pick([BOOL, self.inspectable_type(scope), self.inspectable_type(scope)])
        declared = self.named(self.term(type, scope, size // 3), type)
        (variable,) = declared.known
        again = Known(self.take_apart(variable.term, type, INTEGER, scope, 1), INTEGER)
        inner = scope.plus([again, again, Known(variable.term, type)])
        return declared.around(self.take_apart(variable.term, type, goal, inner, max(size // 2, 6)))

    def inspectable_type(self, scope: Scope) -> Type:
        if scope.formers and self.choices.chance(0.7):
            return self.datatype(scope)
        return self.choices.pick([BOOL, _INTEGERS, _PAIR])

    @declaration(2)
    def nested_binding(self, scope: Scope, size: int) -> Declared:
        type = self.type(scope, 1)
        bound = self.body_of(self.declare(scope, size // 2), type, scope, size // 2)
        return self.named(bound, type)

    @declaration(1)
    def there_and_back(self, scope: Scope, size: int) -> Declared:
        """A value, its conversion, and the way back from that."""
        projection = self.choices.pick(("unIData", "unBData", "unListData", "unMapData"))
        injection, type = PROJECTIONS[projection][1], signature(projection)[1]
        declared = self.named(self.term(type, scope, size // 2), type)
        for name in [injection, projection, injection][: self.choices.between(2, 3)]:
            call = Apply(Builtin(name), self.mention(declared.known[-1]))
            declared = declared.then(self.named(call, signature(name)[1]))
        return declared

    @production(1, "recursion")
    def wrapped_again(self, goal: Type, scope: Scope, size: int) -> Term:
        """At the same type, or at another that unfolds alike."""
        type = self.fixpoint(scope)
        content = unfolded(type) or type
        declared = self.named(self.introduce(type, scope, size // 2), type)
        if self.choices.chance(0.4):
            type = IFix(TypeLambda("rec", UNARY, TypeLambda("index", STAR, content)), INTEGER)
        again = Wrap(type.pattern, type.argument, Unwrap(declared.known[0].term))
        return declared.around(self.body_of(self.named(again, type), goal, scope, size // 2))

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
        return error if self.risk else self.instead_of(error, self.term(goal, scope, size), goal)

    @declaration(1, "failure")
    def unreached_failure(self, scope: Scope, size: int) -> Declared:
        """A function or a delay that would fail, and is never run."""
        type, name = self.type(scope, 0), self.fresh("never")
        if self.allowed("polymorphism") and self.choices.chance(0.5):
            delay = abstract([("a", STAR)], Error(type))
            return Declared(self.let(name, Forall("a", STAR, type), delay), [])
        return Declared(self.let(name, Arrow(type, type), Lambda(name, type, Error(type))), [])

    def effect_or_term(self, goal: Type, scope: Scope, size: int) -> Term:
        if self.choices.chance(self.risk / 2):
            return Error(goal)
        if self.allowed("trace") and self.choices.chance(0.3):
            return self.traced(goal, scope, size)
        return self.term(goal, scope, size)
