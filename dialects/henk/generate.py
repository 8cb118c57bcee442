"""Closed, well-typed Henk programs, for any system: it uses just the rules that the system has.

It goes from a type to a term of that type. Its own types are normal, so `==` compares them;
it writes them in roundabout ways, which the checker has to evaluate.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from ..constants import BOOL, INTEGER, STRING, UNIT
from ..core import Program, Term, substitute
from ..core.generate.choices import Choices, strategy
from ..core.generate.constants import constant
from ..core.generate.names import with_shadowing
from ..fomega import apply
from . import with_system
from .at_hand import Data, Scope
from .syntax import (
    BLANK,
    INT,
    MAIN,
    STAR,
    Alternative,
    Annotated,
    Binding,
    Builtin,
    Case,
    Constant,
    Constructor,
    Datatype,
    Error,
    IFix,
    Lambda,
    Let,
    LetData,
    LetRec,
    Pi,
    Primitive,
    Unwrap,
    Var,
    Wrap,
    arrow,
    arrows,
    as_constant_type,
    spine,
    type_of_constant,
)
from .systems import System, find_system

_BOOL = Primitive("bool")
_BASES = [type_of_constant(each) for each in (INTEGER, INTEGER, BOOL, STRING, UNIT)]
_OPERATORS: dict[Term, tuple[str, ...]] = {
    INT: ("addInteger", "subtractInteger", "multiplyInteger", "divideInteger"),
    _BOOL: ("lessThanInteger", "equalsInteger"),
}
_Maker = Callable[[Term, Scope, int], Term]


class _Generator:
    def __init__(self, choices: Choices, system: System) -> None:
        self.choices, self._numbers = choices, count()
        self.datatypes: dict[Term, Data] = {}
        self.hidden: list[Datatype] = []
        """Those that only one term uses."""
        rules = system.rules
        self.is_polymorphic, self.has_operators = ("BOX", "*") in rules, ("BOX", "BOX") in rules
        self.is_dependent = ("*", "BOX") in rules
        self._makers: list[tuple[int, _Maker]] = [
            *[(5, self.introduction), (3, self.use), (2, self.let), (2, self.redex)],
            *[(2, self.literal_case), (3, self.data_case), (1, self.recursion), (1, self.effect)],
            (2 * self.is_polymorphic, self.polymorphic),
            (1 * self.is_polymorphic, self.synonym),
            (1 * self.is_polymorphic, self.existential),
            (1 * self.has_operators, self.fixpoint),
            (2 * self.is_dependent, self.dependent),
        ]

    def name(self, stem: str) -> str:
        return f"{stem}{next(self._numbers)}"

    def program(self, size: int) -> Term:
        declared = tuple([self.datatype() for _ in range(self.choices.below(3))])
        result = self.choices.pick([*_BASES, arrow(INT, INT)])
        main = Let(MAIN, result, self.term(result, Scope(), size), Var(MAIN))
        declared = (*declared, *self.hidden)
        return LetData(declared, main) if declared else main

    def datatype(self) -> Datatype:
        name = self.name("Data")
        is_generic = self.is_polymorphic and self.has_operators and self.choices.chance(0.5)
        own = apply(Var(name), *[Var("a")] * is_generic)
        data, constructors = Data(is_generic, {}), list[Constructor]()
        for index in range(self.choices.between(1, 3)):
            options = [self.type(1), *[Var("a")] * is_generic, *[own] * bool(index)]
            fields = [self.choices.pick(options) for _ in range(self.choices.below(3))]
            data.fields[constructor := self.name("Make")] = fields
            type = arrows(fields, own)
            constructors.append(
                Constructor(constructor, Pi("a", STAR, type) if is_generic else type)
            )
        self.datatypes[Var(name)] = data
        return Datatype(name, arrows([STAR] * is_generic, STAR), tuple(constructors))

    def type(self, depth: int = 2) -> Term:
        if depth and self.choices.chance(0.25):
            return arrow(self.type(depth - 1), self.type(depth - 1))
        if depth and self.datatypes and self.choices.chance(0.3):
            return self.data_type(depth - 1)
        return self.choices.pick(_BASES)

    def data_type(self, depth: int) -> Term:
        head, data = self.choices.pick(list(self.datatypes.items()))
        return apply(head, self.type(depth)) if data.is_generic else head

    def spelled(self, type: Term, scope: Scope) -> Term:
        """An expression that evaluates to the type."""
        if not self.choices.chance(0.3):
            return type
        ways = [type, *[name for name, meaning in scope.synonyms if meaning == type]]
        if self.has_operators:
            ways.append(apply(Lambda(a := self.name("a"), STAR, Var(a)), type))
        if self.is_dependent:
            ways.append(apply(Lambda(self.name("n"), INT, type), _number(0)))
            test = apply(Builtin("lessThanInteger"), _number(0), _number(1))
            ways.append(_if(test, type, self.type()))
        return self.choices.pick(ways)

    def term(self, type: Term, scope: Scope, size: int) -> Term:
        make = self.choices.weighted(self._makers) if size > 0 else self.use
        return make(type, scope, size - 1)

    def terms(self, types: Sequence[Term], scope: Scope, size: int) -> list[Term]:
        sizes = self.choices.split(size, len(types))
        return [self.term(type, scope, share) for type, share in zip(types, sizes, strict=True)]

    def use(self, type: Term, scope: Scope, size: int) -> Term:
        """Something at hand, or a call of it."""
        calls = [(f, t) for f, t in scope.terms if isinstance(t, Pi) and t.body == type]
        if size > 0 and calls:
            function, signature = self.choices.pick(calls)
            return apply(function, self.term(signature.type, scope, size))
        found = [term for term, its_type in scope.terms if its_type == type]
        if not found or self.choices.chance(0.2):
            return self.introduction(type, scope, size)
        term = self.choices.pick(found)
        return Annotated(term, type) if isinstance(term, Var) and self.choices.chance(0.2) else term

    def fields(self, type: Term) -> dict[str, list[Term]]:
        head, arguments = spine(type)
        instance = dict(zip("a", arguments, strict=False))
        declared = self.datatypes[head].fields
        return {name: [substitute(t, instance) for t in declared[name]] for name in declared}

    def introduction(self, type: Term, scope: Scope, size: int) -> Term:
        if isinstance(type, Pi):
            x = self.name("x")
            body = self.term(type.body, scope.given((Var(x), type.type)), size)
            return Lambda(x, self.spelled(type.type, scope), body)
        if size > 0 and type in _OPERATORS:
            operator = Builtin(self.choices.pick(_OPERATORS[type]))
            return apply(operator, *self.terms([INT, INT], scope, size))
        if literal := as_constant_type(type):
            return Constant(literal, constant(self.choices, literal))
        head, arguments = spine(type)
        if head not in self.datatypes:  # a type variable, which `polymorphic` gives a value
            return next(term for term, its_type in scope.terms if its_type == type)
        constructors = list(self.fields(type).items())
        name, fields = self.choices.pick(constructors if size > 0 else constructors[:1])
        return apply(Var(name), *arguments, *self.terms(fields, scope, size))

    def let(self, type: Term, scope: Scope, size: int) -> Let:
        x, its_type, (first, rest) = self.name("x"), self.type(), self.choices.split(size, 2)
        bound = self.term(its_type, scope, first)
        body = self.term(type, scope.given((Var(x), its_type)), rest)
        return Let(x, self.spelled(its_type, scope), bound, body)

    def redex(self, type: Term, scope: Scope, size: int) -> Term:
        domain = self.type()
        function, argument = self.terms([arrow(domain, type), domain], scope, size)
        return apply(function, argument)

    def effect(self, type: Term, scope: Scope, size: int) -> Term:
        if self.choices.chance(0.15):
            passed = Lambda(
                fail := self.name("fail"), Pi("b", STAR, Var("b")), apply(Var(fail), type)
            )
            is_passed = self.is_polymorphic and self.choices.chance(0.5)
            return apply(passed, Error()) if is_passed else apply(Error(), type)
        message = Constant(STRING, self.name("at"))
        return apply(Builtin("trace"), type, message, self.term(type, scope, size))

    def literal_case(self, type: Term, scope: Scope, size: int) -> Term:
        literal = self.choices.pick([BOOL, INTEGER, STRING, UNIT])
        patterns: list[Term] = [Constant(literal, constant(self.choices, literal)) for _ in "ab"]
        patterns = self.choices.shuffled([*patterns, *[BLANK] * self.choices.chance(0.9)])
        types = [type_of_constant(literal), *[type] * len(patterns)]
        scrutinee, *bodies = self.terms(types, scope, size)
        return Case(scrutinee, tuple(map(Alternative, patterns, bodies)), ())

    def data_case(self, type: Term, scope: Scope, size: int) -> Term:
        if not self.datatypes:
            return self.literal_case(type, scope, size)
        data = self.data_type(1)
        constructors = self.choices.shuffled(self.fields(data).items())
        share, alternatives = size // (len(constructors) + 1), list[Alternative]()
        for name, fields in constructors:
            if self.choices.chance(0.2):
                alternatives.append(Alternative(BLANK, self.term(type, scope, share)))
                continue
            named = [(Var(self.name("x")), t) for t in fields[: self.choices.between(1, 3)]]
            body = self.term(arrows(fields[len(named) :], type), scope.given(*named), share)
            for x, its_type in reversed(named):
                body = Lambda(x.name, self.choices.pick([BLANK, its_type]), body)
            alternatives.append(Alternative(Var(name), body))
        at = spine(data)[1] if self.choices.chance(0.5) else []
        return Case(self.term(data, scope, share), tuple(alternatives), tuple(at))

    def recursion(self, type: Term, scope: Scope, size: int) -> Term:
        """A loop that counts down."""
        f, n, x = Var(self.name("f")), Var(self.name("n")), Var(self.name("x"))
        inner = scope.given((n, INT))
        again = apply(f, apply(Builtin("subtractInteger"), n, _number(1)))
        step = Let(x.name, type, again, self.term(type, inner.given((x, type)), size // 2))
        test = apply(Builtin("lessThanInteger"), _number(0), n)
        loop = Lambda(n.name, INT, _if(test, step, self.term(type, inner, size // 2)))
        start: Term = apply(f, _number(self.choices.below(4)))
        if self.choices.chance(0.5):
            start = Let(x.name, type, start, self.term(type, scope.given((x, type)), size // 3))
        return LetRec((Binding(f.name, arrow(INT, type), loop),), start)

    def polymorphic(self, type: Term, scope: Scope, size: int) -> Term:
        r"""`(/\a. \x:a f:(a -> a) k:(a -> T). k ...) A ...`, whose body knows nothing of `a`."""
        a, instance = Var(self.name("a")), self.type()
        parameters = [(Var(self.name("x")), t) for t in (a, arrow(a, a), arrow(a, type))]
        body = apply(parameters[-1][0], self.term(a, scope.given(*parameters), size // 2))
        for x, its_type in reversed(parameters):
            body = Lambda(x.name, its_type, body)
        types = [substitute(its_type, {a.name: instance}) for _, its_type in parameters]
        arguments = self.terms(types, scope, size // 2)
        return apply(Lambda(a.name, STAR, body), self.spelled(instance, scope), *arguments)

    def existential(self, type: Term, scope: Scope, size: int) -> Term:
        """A constructor that hides a type, with a value of it and a function on that."""
        data, pack, a, x, f = [Var(self.name(stem)) for stem in ("Data", "Make", "a", "x", "f")]
        signature = Pi(a.name, STAR, arrows([a, arrow(a, INT)], data))
        self.hidden.append(Datatype(data.name, STAR, (Constructor(pack.name, signature),)))
        instance = self.type()
        fields = self.terms([instance, arrow(instance, INT)], scope, size // 2)
        body = self.term(type, scope.given((apply(f, x), INT)), size // 2)
        body = Lambda(a.name, STAR, Lambda(x.name, a, Lambda(f.name, arrow(a, INT), body)))
        return Case(apply(pack, instance, *fields), (Alternative(pack, body),), ())

    def synonym(self, type: Term, scope: Scope, size: int) -> Term:
        name, meaning = self.name("T"), self.choices.pick([type, INT])
        inner = replace(scope, synonyms=(*scope.synonyms, (Var(name), meaning)))
        return Let(name, STAR, meaning, self.term(type, inner, size))

    def fixpoint(self, type: Term, scope: Scope, size: int) -> Term:
        a = self.name("a")
        pattern = Lambda(self.name("self"), arrow(STAR, STAR), Lambda(a, STAR, Var(a)))
        x, wrapped = self.name("x"), Wrap(pattern, type, self.term(type, scope, size))
        return Let(x, IFix(pattern, type), wrapped, Unwrap(Var(x)))

    def dependent(self, type: Term, scope: Scope, size: int) -> Term:
        """A function whose argument chooses the type of its result."""
        b, other = Var(self.name("b")), self.type()
        yes, no = self.terms([type, other], scope.given((b, _BOOL)), size)
        return apply(Lambda(b.name, _BOOL, _if(b, yes, no)), Constant(BOOL, True))


def _number(value: int) -> Term:
    return Constant(INTEGER, value)


def _if(test: Term, yes: Term, no: Term) -> Term:
    alternatives = [Alternative(Constant(BOOL, b), body) for b, body in ((True, yes), (False, no))]
    return Case(test, tuple(alternatives), ())


def generate(choices: Choices, size: int = 30, system: str | Path | System = "fomega") -> Program:
    """A program of a system that has at least the rule `(*, *)`."""
    generator = _Generator(choices, found := find_system(system))
    root: Any = generator.program(size)
    kept = {MAIN, *[name for data in generator.datatypes.values() for name in data.fields]}
    kept |= {each.constructors[0].name for each in generator.hidden}
    return Program(with_system(found), with_shadowing(root, choices, kept))


programs = strategy(generate)
