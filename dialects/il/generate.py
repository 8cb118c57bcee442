"""Well-typed programs of IL, made from their types with no filtering.

A program binds a few terms, then `observe`s each: it calls functions and takes data apart until
it has integers, which it mixes into its result. So the result depends on most of the program.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ..constants import STRING, UNIT
from ..core import InputError, Program, Term, Type, find_dialect, substitute
from ..core.errors import unknown
from ..core.generate import Choices, strategy
from ..core.generate_constants import constant, integer
from ..core.generate_names import with_shadowing
from ..fomega import (
    Apply,
    Constant,
    Forall,
    IFix,
    Instantiate,
    Lambda,
    TypeAbs,
    TypeVar,
    Unwrap,
    Var,
    Wrap,
)
from ..fomega_plus import Arm, Construct, Function, Match, Recursive
from .generate_types import UNIT_TYPE, Scope, TypeGenerator, list_type
from .kinds import Passing, normalise, same_type
from .signatures import as_constant_type, switch_fields
from .syntax import (
    App,
    Box,
    Builtin,
    Case,
    Clos,
    Error,
    LazyBuiltin,
    Let,
    LiftedConstant,
    Literal,
    Primop,
    Unbox,
)
from .types import (
    BOXED_INT,
    INT_R,
    LEV,
    LIFTED,
    STAR,
    UNBOXED_INT,
    UNLIFTED,
    Base,
    ClosureType,
    Eval,
    Levity,
    PrimArrow,
    Sum,
    star,
)

FRAGMENTS = ("saturated", "strict", "all")
_SHARES = ((4, "saturated"), (2, "strict"), (4, "all"))
_ARITHMETIC = ("subtractInteger", "addInteger", "multiplyInteger")


def _is_spine(type: Type) -> bool:
    return isinstance(type, Forall | PrimArrow)


class Generator(TypeGenerator):
    """Every type that the methods take is normal."""

    def __init__(self, choices: Choices, fragment: str = "all", effects: bool = True) -> None:
        super().__init__(choices, strict=fragment != "all")
        self.saturated, self.effects = fragment == "saturated", effects

    def operand(self, type: Type, scope: Scope, size: int) -> Term:
        if self.typing.passing(type) is Passing.UNKNOWN:
            return self.answer(type, scope, size)
        return self.term(type, scope, size)

    def argument(self, type: Type, scope: Scope, size: int) -> Term:
        """An operand that often logs, however small, so that the order of a call shows."""
        may_log = self.effects and self.typing.passing(type) is not Passing.UNKNOWN
        if may_log and self.choices.chance(0.35):
            return self.effect(type, scope, size)
        return self.operand(type, scope, size)

    def answer(self, type: Type, scope: Scope, size: int) -> Term:
        """For a type that `data` made."""
        names = _named(type, scope)
        if names and (isinstance(type, TypeVar) or self.choices.chance(0.6)):
            return Var(self.choices.pick(names))
        return self.introduce(type, scope, size, self.answer)

    def term(self, type: Type, scope: Scope, size: int) -> Term:
        choices = self.choices
        if self.saturated and _is_spine(type):
            return self.introduce(type, scope, size, self.operand)
        ways: list[tuple[int, Callable[[Type, Scope, int], Term | None]]] = [
            (8, lambda type, scope, size: None),
            (8, self.use_variable),
        ]
        if size > 1:
            ways += [(6, self.compute), (4, self.let), (2, self.choose), (3, self.recursive)]
            ways += [(2 * self.effects, self.effect), (3, self.redex), (2, self.curried_call)]
        term = choices.weighted(ways)(type, scope, size - 1)
        if term is None and isinstance(type, TypeVar):
            term = self.use_variable(type, scope, size - 1)
        return term or self.introduce(type, scope, size - 1, self.operand)

    def introduce(
        self, type: Any, scope: Scope, size: int, part: Callable[[Type, Scope, int], Term]
    ) -> Term:
        """A term by the rule that introduces its type. `part` makes fields."""
        choices = self.choices
        match type:
            case PrimArrow(domain, codomain):
                name = self.fresh("x")
                return Lambda(name, domain, self.term(codomain, scope.plus(name, domain), size))
            case Forall(old, kind, body):
                self.typing.kinds[name := self.fresh("a")] = kind
                if kind is LEV:
                    scope = replace(scope, levities=(*scope.levities, Levity(TypeVar(name))))
                body = substitute(body, {old: TypeVar(name)})
                return TypeAbs(name, kind, self.term(body, scope, size))
            case ClosureType(levity, body):
                return Clos(levity, self.term(body, scope, size))
            case IFix(pattern, argument):
                unfolded = self.typing.unfolded(type)
                return Wrap(pattern, argument, self.introduce(unfolded, scope, size - 1, part))
            case Sum(_, products):
                tag = choices.below(len(products)) if size > 0 else 0
                fields = products[tag].fields
                return Construct(type, tag, tuple([part(f, scope, size // 2) for f in fields]))
            case Base("integer", levity) if choices.chance(0.5) or levity not in (LIFTED, UNLIFTED):
                return Box(levity, part(UNBOXED_INT, scope, size))
            case _ if type is UNBOXED_INT:
                return Literal(integer(choices))
            case _:
                constant_type = as_constant_type(type)
                assert constant_type is not None
                value = Constant(constant_type, constant(choices, constant_type))
                return LiftedConstant(value) if self.typing.kind_of(type) is not STAR else value

    def use_variable(self, type: Type, scope: Scope, size: int) -> Term | None:
        """A variable, applied to as many arguments as it takes to have this type."""
        found = [(name, each) for name, each in scope.variables if _reaches(each, type, size)]
        if not found and isinstance(type, TypeVar):
            found = [(name, each) for name, each in scope.variables if _reaches(each, type, 1)][:1]
        if not found:
            return None
        name, reached = self.choices.pick(found[::-1])
        term: Term = Var(name)
        while not same_type(reached, type):
            term, reached = self.eliminate(term, reached, scope, size // 3)
        return self.expanded(term, type) if self.choices.chance(0.3) else term

    def expanded(self, term: Term, type: Type) -> Term:
        """The η-expansion of a term."""
        if isinstance(type, PrimArrow):
            name = self.fresh("x")
            call = Apply(term, Var(name))
            body = self.expanded(call, type.codomain) if _is_spine(type.codomain) else call
            return Lambda(name, type.domain, body)
        if isinstance(type, Forall):
            self.typing.kinds[name := self.fresh("a")] = type.kind
            call, body = Instantiate(term, TypeVar(name)), self.typing.instance(type, TypeVar(name))
            return TypeAbs(name, type.kind, self.expanded(call, body) if _is_spine(body) else call)
        if isinstance(type, ClosureType):
            return Clos(type.levity, self.expanded(App(term), type.body))
        return term

    def eliminate(self, term: Term, type: Any, scope: Scope, size: int) -> tuple[Term, Type]:
        """Open a closure, or give a function its next argument or its next types."""
        if isinstance(type, ClosureType):
            return App(term), type.body
        if isinstance(type, PrimArrow):
            return Apply(term, self.argument(type.domain, scope, size)), type.codomain
        argument = None
        while isinstance(type, Forall):
            argument = self.of_kind(type.kind, unboxed=argument is INT_R)
            term, type = Instantiate(term, argument), self.typing.instance(type, argument)
        return term, type

    def observe(self, term: Term, type: Type, scope: Scope, size: int, depth: int = 3) -> Term:
        """An `Int#` that depends on a term."""
        while _is_spine(type) or isinstance(type, ClosureType):
            term, type = self.eliminate(term, type, scope, size // 2)
        if type is UNBOXED_INT:
            return term
        if isinstance(type, Base) and type.name == "integer":
            return Unbox(term, name := self.fresh("n"), Var(name))
        if isinstance(type, IFix) and depth > 0:
            return self.observe(Unwrap(term), self.typing.unfolded(type), scope, size, depth - 1)
        cases = [p.fields for p in type.products] if isinstance(type, Sum) else None
        cases = cases or switch_fields(type, 2)
        if cases is None or depth < 0:
            return Literal(0)
        arms: list[Arm] = []
        for tag, fields in enumerate(cases):
            names = tuple([self.fresh("x") for _ in fields])
            parts = [
                self.observe(Var(name), field, scope, 0, depth - 1)
                for name, field in zip(names, fields, strict=True)
            ]
            arms.append(Arm(names, mixed([Literal(tag + 1), *parts])))
        return (Match if isinstance(type, Sum) else Case)(UNBOXED_INT, term, tuple(arms))

    def compute(self, type: Type, scope: Scope, size: int) -> Term | None:
        """Arithmetic, or an observation of a variable."""
        if type is UNBOXED_INT and scope.variables and self.choices.chance(0.6):
            name, seen = self.choices.pick(scope.variables[::-1][:4])
            return self.observe(Var(name), seen, scope, size)
        if type is not UNBOXED_INT and not (isinstance(type, Base) and type.name == "integer"):
            return None
        name = self.choices.pick(_ARITHMETIC)
        if isinstance(type, Base) and type.levity not in (LIFTED, UNLIFTED):
            return Box(type.levity, self.term(UNBOXED_INT, scope, size))
        arguments = (self.term(type, scope, size // 2), self.term(type, scope, size // 2))
        if type is UNBOXED_INT:
            return Primop(name, arguments)
        return (Builtin if type is BOXED_INT else LazyBuiltin)(name, (), arguments)

    def binding(self, scope: Scope, size: int) -> tuple[str, Type, Term]:
        choices = self.choices
        if scope.variables and choices.chance(0.3):  # a copy, or a partial application
            type = choices.pick(scope.variables)[1]
            if isinstance(type, ClosureType) and isinstance(type.body, PrimArrow):
                rest = type.body.codomain
                type = rest if isinstance(rest, ClosureType) else type
            if self.typing.passing(type) is Passing.UNKNOWN:
                return self.fresh("x"), type, self.answer(type, scope, size)
            bound = self.use_variable(type, scope, size + 1)
            if bound is not None and self.saturated and _is_spine(type):
                bound = self.expanded(Var(choices.pick(_named(type, scope))), type)
            return self.fresh("x"), type, bound or self.term(type, scope, size)
        type = self.function(scope, 1) if choices.chance(0.3) else self.data(scope)
        return self.fresh("x"), type, self.operand(normalise(type), scope, size)

    def let(self, type: Type, scope: Scope, size: int) -> Term:
        name, declared, bound = self.binding(scope, size // 2)
        body = self.term(type, scope.plus(name, normalise(declared)), size // 2)
        return Let(name, self.disguised(declared), bound, body)

    def redex(self, type: Type, scope: Scope, size: int) -> Term | None:
        """A function of two arguments that is called at once."""
        if not isinstance(self.typing.value_kind(type).convention, Eval):
            return None
        if self.typing.passing(type) is Passing.UNKNOWN:
            return None
        first, second = [normalise(self.data(scope, 0)) for _ in range(2)]
        function = self.term(PrimArrow(first, PrimArrow(second, type)), scope, size // 2)
        if self.saturated or self.choices.chance(0.5):
            function = App(Clos(self.levity(scope), function))
        partial = Apply(function, self.argument(first, scope, size // 3))
        return Apply(partial, self.argument(second, scope, size // 3))

    def curried_call(self, type: Type, scope: Scope, size: int) -> Term | None:
        """A named closure that returns a closure, perhaps a wrapper of it, and a call."""
        is_data = isinstance(self.typing.value_kind(type).convention, Eval)
        if not is_data or self.typing.passing(type) is Passing.UNKNOWN:
            return None
        first, second = [self.choices.pick((BOXED_INT, UNBOXED_INT)) for _ in range(2)]
        x, y, name, wrapper = [self.fresh(stem) for stem in "xxff"]
        rest = ClosureType(UNLIFTED, PrimArrow(second, type))
        whole = ClosureType(UNLIFTED, PrimArrow(first, rest))
        body = self.term(type, scope.plus(x, first).plus(y, second), size // 2)
        function = Clos(UNLIFTED, Lambda(x, first, Clos(UNLIFTED, Lambda(y, second, body))))
        passed = self.operand(first, scope.plus(x, first), 1)
        forwarding = Clos(UNLIFTED, Lambda(x, first, Apply(App(Var(name)), passed)))
        call: Term = Var(self.choices.pick((name, wrapper)))
        for domain in (first, second):
            call = Apply(App(call), self.argument(domain, scope, size // 4))
        return Let(name, whole, function, Let(wrapper, whole, forwarding, call))

    def choose(self, type: Type, scope: Scope, size: int) -> Term:
        scrutinee = self.term(UNBOXED_INT, scope, size // 3)
        parity: Term = Primop("modInteger", (scrutinee, Literal(2)))
        if self.choices.chance(0.4):
            parity = Box(self.levity(scope), parity)
        return Case(type, parity, tuple([Arm((), self.term(type, scope, size // 3)) for _ in "01"]))

    def effect(self, type: Type, scope: Scope, size: int) -> Term:
        kind = self.typing.value_kind(type)
        may_fail = isinstance(kind.convention, Eval) and not (self.strict and _is_spine(type))
        if may_fail and self.choices.chance(0.025):
            return Error(type, Literal(1))
        message, rest = Constant(STRING, self.fresh("")), self.term(type, scope, size)
        if kind is star(LIFTED) and self.choices.chance(0.5):
            return LazyBuiltin("trace", (type,), (LiftedConstant(message), rest))
        logged = Builtin("trace", (UNIT_TYPE,), (message, Constant(UNIT, None)))
        return Let(self.fresh("_"), UNIT_TYPE, logged, rest)

    def recursive(self, type: Type, scope: Scope, size: int) -> Term:
        """Functions that count down, or an endless list; then a term that may use the result."""
        choices, name = self.choices, self.fresh("x")
        if not self.strict and choices.chance(0.25):
            endless = list_type(LIFTED, element := Base("integer", LIFTED))
            fields = (self.term(element, scope, size // 3), Var(name))
            cell = Construct(self.typing.unfolded(endless), 1, fields)
            binding = Function(name, endless, Wrap(endless.pattern, endless.argument, cell))
            return Recursive((binding,), self.term(type, scope.plus(name, endless), size // 2))

        state = choices.pick([BOXED_INT, BOXED_INT, UNBOXED_INT, self.result(Scope(), 0)])
        levity = None if choices.chance(0.4) else self.levity(Scope(levities=(LIFTED,)))
        names = [self.fresh("f") for _ in range(choices.pick((1, 1, 2, 3)))]

        def call(function: str, counter: Term, argument: Term) -> Term:
            if levity is None:
                return Apply(Apply(Var(function), counter), argument)
            return Apply(App(Apply(App(Var(function)), counter)), argument)

        def packed(node: Any, pack: Callable[[Levity, Any], Any]) -> Any:
            return node if levity is None else pack(levity, node)

        own = packed(
            PrimArrow(BOXED_INT, packed(PrimArrow(state, state), ClosureType)), ClosureType
        )
        functions: list[Function] = []
        for function, following in zip(names, [*names[1:], names[0]], strict=True):
            n, x, y = self.fresh("n"), self.fresh("x"), self.fresh("y")
            inner, share = scope.plus(n, BOXED_INT).plus(x, state), size // (3 * len(names))
            less = Builtin("subtractInteger", (), (Var(n), _boxed(1)))
            changed = self.term(state, inner, share)
            if state is BOXED_INT:  # each function leaves its own mark on the state
                marked = Builtin("multiplyInteger", (), (Var(x), _boxed(len(functions) + 2)))
                changed = Builtin("subtractInteger", (), (marked, changed))
            step = call(following, less, changed)
            if choices.chance(0.5):
                step = Let(y, state, step, self.term(state, inner.plus(y, state), share))
            done = Builtin("lessThanInteger", (), (Var(n), _boxed(1)))
            body = Case(state, done, (Arm((), step), Arm((), self.term(state, inner, 2))))
            code = packed(Lambda(n, BOXED_INT, packed(Lambda(x, state, body), Clos)), Clos)
            functions.append(Function(function, own, code))
        start = call(names[0], _boxed(choices.below(5)), self.term(state, scope, 2))
        if type is state:
            return Recursive(tuple(functions), start)
        scope = scope.plus(name, state)
        if type is UNBOXED_INT:
            rest = self.observe(Var(name), state, scope, size // 3)
        else:
            rest = self.term(type, scope, size // 3)
        return Recursive(tuple(functions), Let(name, state, start, rest))

    def program(self, scope: Scope, size: int) -> Term:
        """Some bindings, and an `Int#` that depends on them all."""
        lets: list[tuple[str, Type, Term]] = []
        for share in self.choices.split(size, 1 + size // 12):
            lets.append(self.binding(scope, share))
            scope = scope.plus(lets[-1][0], normalise(lets[-1][1]))
        observed = [each for each in scope.variables for _ in range(self.choices.pick((1, 1, 2)))]
        parts = [self.observe(Var(name), type, scope, size // 6) for name, type in observed]
        last = self.recursive if self.choices.chance(0.25) else self.term
        body = mixed([last(UNBOXED_INT, scope, size // 3), *parts])
        for name, type, bound in reversed(lets):
            body = Let(name, type, bound, body)
        return body


def _boxed(number: int) -> Term:
    return Box(UNLIFTED, Literal(number))


def _named(type: Type, scope: Scope) -> list[str]:
    """The variables of a type, the latest first."""
    return [name for name, each in reversed(scope.variables) if each is type]


def _reaches(type: Type, goal: Type, size: int) -> bool:
    """Whether a variable gives the goal: as it is, or, given room, after some arguments."""
    while not same_type(type, goal):
        if size <= 0 or not isinstance(type, ClosureType | PrimArrow):
            return False
        type = type.body if isinstance(type, ClosureType) else type.codomain
    return True


def mixed(parts: Sequence[Term]) -> Term:
    """One `Int#` that depends on each of these, and on their order."""
    total = parts[0]
    for part in parts[1:]:
        total = Primop("subtractInteger", (part, Primop("multiplyInteger", (total, Literal(3)))))
    return total


def generate(choices: Choices, size: int = 30, fragment: str | None = None) -> Program:
    """A program whose result is an integer.

    `fragment` is `saturated` for what the CPS road takes as it is, `strict` for what it takes
    after `saturate`, or `all`. By default each program is of one of the three.
    """
    if fragment not in (None, *FRAGMENTS):
        raise InputError(unknown("fragment", str(fragment), FRAGMENTS))
    generator = Generator(choices, fragment or choices.weighted(_SHARES))
    if choices.chance(0.2):
        body = Box(UNLIFTED, generator.program(Scope().plus("input", BOXED_INT), size))
        root: Term = Clos(UNLIFTED, Lambda("input", BOXED_INT, body))
    else:
        root = generator.program(Scope(), size)
    return Program(find_dialect("il"), with_shadowing(root, choices))


programs = strategy(generate)
