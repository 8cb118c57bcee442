"""Wide datatypes and groups, recursive values, and types that only a binding mentions."""

from collections.abc import Callable

from ...core import Term, Type
from ...fomega import STAR, Apply, Arrow, Error, Lambda, TypeVar, Var, abstract, apply
from ...fomega.generate.builtins import number
from ...fomega.generate.extremes import Extreme, digest
from ...fomega.generate.recursion import Member
from ...fomega.generate.scope import Declared, Known, Scope
from ...fomega.generate.terms import declaration
from ...fomega.generate.types import INTEGER
from ..syntax import LetData, LetType
from .datatypes import DatatypeGenerator


class ExtremeGenerator(DatatypeGenerator):
    def extremes(self) -> list[Extreme]:
        datatypes = [self.wide_datatype] * 2 * self.allowed("datatypes")
        return [*super().extremes(), *datatypes, *[self.wide_group] * self.allowed("recursion")]

    def wide_datatype(self, scope: Scope) -> tuple[Term, Type]:
        """With many constructors, or with many fields."""
        width, is_sum = self.choices.width(), self.choices.chance(0.6)
        counts = [self.choices.pick((0, 0, 1)) for _ in range(width)] if is_sum else [width]
        datatype = self.define(self.empty(0), [[INTEGER] * count for count in counts])
        type, subject, branches = TypeVar(datatype.name), self.fresh("x"), list[Term]()
        for index, constructor in enumerate(datatype.constructors):
            names = [self.fresh("x") for _ in constructor.fields]
            body = digest([number(index), *map(Var, names)])
            branches.append(abstract([(name, INTEGER) for name in names], body))

        def value() -> Term:
            chosen = datatype.constructors[self.late_index(len(counts))]
            return apply(Var(chosen.name), *self.distinct(len(chosen.fields), scope))

        if self.choices.chance(0.5):
            return LetData(
                datatype, apply(Var(datatype.matcher), value(), INTEGER, *branches)
            ), INTEGER
        match = apply(Var(datatype.matcher), Var(subject), INTEGER, *branches)
        declared = self.named(Lambda(subject, type, match), Arrow(type, INTEGER))
        calls = [Apply(declared.known[0].term, value()) for _ in range(2)]
        return LetData(datatype, declared.around(digest(calls))), INTEGER

    def wide_group(self, scope: Scope) -> tuple[Term, Type]:
        """A ring of functions, which is gone round once."""
        names, n = [self.fresh("go") for _ in range(min(self.choices.width(), 20))], self.fresh("n")
        members: list[Member] = []
        for index, name in enumerate(names):
            onward = Apply(Var(names[(index + 1) % len(names)]), self.one_less(Var(n)))
            step = digest([onward, number(index)])
            body = self.conditional(self.is_done(Var(n)), number(index), step, INTEGER)
            members.append(Member(name, Arrow(INTEGER, INTEGER), Lambda(n, INTEGER, body)))
        return self.letrec(members)(Apply(Var(names[0]), number(len(names)))), INTEGER

    @declaration(2, "recursion")
    def recursive_values(self, scope: Scope, size: int) -> Declared:
        """No λs, but with effects. The cycle goes through a branch that is never taken."""
        types = [self.type(scope, 1) for _ in range(self.choices.pick((1, 1, 2)))]
        variables = [self.variable(type) for type in types]
        members: list[Member] = []
        for index, (name, known) in enumerate(variables):
            following, type = variables[index - 1][1], known.type
            again = self.eliminate(following.term, following.type, type, scope, 1)
            bound = self.instead_of(again, self.effect_or_term(type, scope, size // 2), type)
            if self.allowed("trace") and self.choices.chance(0.6):
                bound = self.with_trace(bound, type)
            elif self.choices.chance(self.risk * 2):
                bound = self.instead_of(again, Error(type), type)
            members.append(Member(name, type, bound))
        used: list[Known] = [known for _, known in variables if self.choices.chance(0.7)]
        return self.twice(Declared(self.group(members), used), 0.4)

    def mentions(self, type: Type) -> list[Callable[[Term, Type], Term]]:
        name = self.fresh("u")
        identity = Member(self.fresh("f"), Arrow(type, type), Lambda(name, type, Var(name)))

        def in_use(declared: str, term: Term, goal: Type) -> Term:
            return self.mentioning(declared, term, goal) if self.choices.chance(0.5) else term

        def in_alias(term: Term, goal: Type) -> Term:
            alias = self.fresh("b")
            return LetType(alias, STAR, type, in_use(alias, term, goal))

        def in_field(term: Term, goal: Type) -> Term:
            datatype = self.define(self.empty(0), [[type]])
            return LetData(datatype, in_use(datatype.name, term, goal))

        ways: list[tuple[int, Callable[[Term, Type], Term]]] = [
            (1, in_alias),
            (self.allowed("recursion"), lambda term, _: self.group([identity])(term)),
            (self.allowed("datatypes"), in_field),
        ]
        return [*super().mentions(type), *[way for weight, way in ways if weight]]

    def over_type(self, name: str, body: Term, type: Type) -> Declared:
        if self.choices.chance(0.25):
            return self.named(LetType(name, STAR, INTEGER, body), type)
        if self.allowed("datatypes") and self.choices.chance(0.25):
            datatype = self.define(self.empty(0).set(name=name), [[]])
            return self.named(LetData(datatype, body), type)
        return super().over_type(name, body, type)
