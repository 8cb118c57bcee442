"""Datatypes, which may be mutually recursive, irregular and higher-kinded, and folds over them."""

from collections.abc import Collection, Sequence
from functools import partial

from ...core import Kind, Term, Type, free_type_variables, substitute
from ...core.generate.choices import Choices
from ...fomega import (
    STAR,
    Arrow,
    TypeApply,
    TypeVar,
    Var,
    abstract,
    apply,
    normalise,
    type_apply,
    type_spine,
)
from ...fomega.generate.recursion import Member, known_parameters
from ...fomega.generate.scope import Declared, Former, Known, Scope
from ...fomega.generate.terms import declaration, production
from ...fomega.generate.types import INTEGER, function_type
from ..syntax import Constructor, Datatype, LetData, LetRecData, Parameter, applied_datatype
from .bindings import BindingGenerator


def _former(datatype: Datatype) -> Former:
    return Former(datatype.name, tuple([parameter.kind for parameter in datatype.parameters]))


def _opaque_types(parameters: Sequence[Parameter]) -> list[Type]:
    """For each parameter, the type of kind `*` that fields make of it."""
    return [
        TypeVar(each.name) if each.kind is STAR else TypeApply(TypeVar(each.name), INTEGER)
        for each in parameters
    ]


def _fields(datatype: Datatype, arguments: Sequence[Type]) -> list[list[Type]]:
    given = {each.name: type for each, type in zip(datatype.parameters, arguments, strict=True)}
    return [[normalise(substitute(f, given)) for f in c.fields] for c in datatype.constructors]


class DatatypeGenerator(BindingGenerator):
    def __init__(self, choices: Choices, without: Collection[str]) -> None:
        super().__init__(choices, without)
        self._datatypes: dict[str, Datatype] = {}
        self._base: dict[str, int] = {}
        """For each datatype, a constructor that is not recursive."""

    def kept_names(self) -> Collection[str]:
        """A value prints by its constructors' names."""
        every = self._datatypes.values()
        constructors = [constructor.name for each in every for constructor in each.constructors]
        return {*self._datatypes, *[each.matcher for each in every], *constructors}

    def _datatype_of(self, type: Type) -> Datatype | None:
        head = type_spine(type)[0]
        return self._datatypes.get(head.name) if isinstance(head, TypeVar) else None

    def define(self, empty: Datatype, cases: Sequence[Sequence[Type]]) -> Datatype:
        """The first case is the one that is not recursive."""
        order = self.choices.shuffled(range(len(cases)))
        constructors = [Constructor(self.fresh("C"), tuple(cases[index])) for index in order]
        self._datatypes[empty.name] = empty.set(constructors=constructors)
        self._base[empty.name] = order.index(0) if cases else 0
        return self._datatypes[empty.name]

    def adopt(self, datatypes: Sequence[Datatype], scope: Scope) -> Scope:
        """Learn of a group that was made elsewhere. One that may have no values stays abstract."""
        names, known = {each.name for each in datatypes}, {each.name for each in scope.formers}
        bases: dict[str, int] = {}
        for each in datatypes:
            allowed = known | {parameter.name for parameter in each.parameters}
            mentioned = [
                set[str]().union(*map(free_type_variables, c.fields)) for c in each.constructors
            ]
            plain = [index for index, used in enumerate(mentioned) if used <= allowed]
            if not plain or any(not used <= allowed | names for used in mentioned):
                return scope
            bases[each.name] = plain[0]
        self._base |= bases
        self._datatypes |= {each.name: each for each in datatypes}
        return scope._replace(formers=scope.formers.extend(map(_former, datatypes)))

    def empty(self, most_parameters: int = 2) -> Datatype:
        count = min(self.choices.pick((0, 0, 1, 1, 2)), most_parameters)
        quantifiers = [self.quantifier() for _ in range(self.allowed("polymorphism", count))]
        name = self.fresh("D")
        parameters = tuple([Parameter(variable, kind) for variable, kind, _ in quantifiers])
        return Datatype(name, parameters, f"match{name}", ())

    def _plain_fields(self, datatype: Datatype, scope: Scope, count: int) -> list[Type]:
        inner = scope.assuming(_opaque_types(datatype.parameters) * 3)
        fields = [self.type(inner, self.choices.pick((0, 0, 0, 1))) for _ in range(count)]
        return fields[:1] * count if self.choices.chance(0.35) else fields  # alike, so swappable

    @declaration(5, "datatypes")
    def plain_datatype(self, scope: Scope, size: int) -> Declared:
        empty = self.empty()
        if self.choices.chance(0.05):
            return Declared(partial(LetData, self.define(empty, [])), [])
        counts = [
            self.choices.pick((0, 0, 1, 1, 2, 2, 3)) for _ in range(self.choices.between(1, 3))
        ]
        cases = [self._plain_fields(empty, scope, count) for count in counts]
        datatype = self.define(
            empty, cases[:1] * len(cases) if self.choices.chance(0.25) else cases
        )
        declared = Declared(partial(LetData, datatype), [], [_former(datatype)])
        return self._with_value(declared, scope, size)

    @declaration(2, "datatypes")
    def wrapper(self, scope: Scope, size: int) -> Declared:
        """One constructor of one field, which is often a function: a monad, or a dictionary."""
        empty = self.empty(1)
        inner = scope.assuming(_opaque_types(empty.parameters) * 3)
        makers = [self.arrow, self.type, *[self.polytype] * self.allowed("polymorphism")]
        datatype = self.define(empty, [[self.choices.pick(makers)(inner, 1)]])
        around = (
            partial(LetRecData, (datatype,))
            if self.choices.chance(0.2)
            else partial(LetData, datatype)
        )
        return self._with_value(Declared(around, [], [_former(datatype)]), scope, size)

    @declaration(1, "datatypes")
    def nested_datatypes(self, scope: Scope, size: int) -> Declared:
        """One is a field of the other, and may be mentioned nowhere else."""
        part = self.define(self.empty(0), [[], [INTEGER]])
        whole = self.define(self.empty(0), [[], [TypeVar(part.name)]])
        declared = Declared(partial(LetData, part), [])
        declared = declared.then(Declared(partial(LetData, whole), [], [_former(whole)]))
        type = TypeVar(whole.name)
        value = self.named(self.effect_or_term(type, declared.with_types(scope), 1), type)
        return declared.then(value if self.choices.chance(0.5) else value._replace(known=[]))

    def _with_value(self, declared: Declared, scope: Scope, size: int) -> Declared:
        if self.choices.chance(0.15):
            return declared
        scope = declared.with_types(scope)
        type = self.applied(declared.formers[0], scope)
        value = (self.term if self.choices.chance(0.4) else self.introduce)(type, scope, size)
        if self.choices.chance(0.3):
            return declared._replace(known=[Known(value, type)])
        return declared.then(self.named(value, type))

    @declaration(4, "datatypes")
    def recursive_datatypes(self, scope: Scope, size: int) -> Declared:
        group = [self.empty() for _ in range(self.choices.pick((1, 1, 2, 2, 3)))]
        datatypes: list[Datatype] = []
        for index, empty in enumerate(group):
            cases = [self._plain_fields(empty, scope, self.choices.below(2))]
            for _ in range(self.choices.pick((1, 1, 2))):
                others = [group[(index + 1) % len(group)], self.choices.pick(group)]
                inside = [self._recursive_field(empty, other, scope) for other in others]
                fields = self._plain_fields(empty, scope, self.choices.pick((1, 0, 1)))
                cases.append([*fields, *inside[: self.choices.pick((1, 1, 1, 2, 2, 0))]])
            datatypes.append(self.define(empty, cases))
        declared = Declared(
            partial(LetRecData, tuple(datatypes)), [], list(map(_former, datatypes))
        )
        if self.allowed("recursion") and self.choices.chance(0.6):
            return declared.then(self._folds(datatypes, declared.with_types(scope), size))
        return self._with_value(declared, scope, size)

    def _recursive_field(self, owner: Datatype, other: Datatype, scope: Scope) -> Type:
        inner = scope.assuming(_opaque_types(owner.parameters) * 3)
        arguments: list[Type] = []
        for parameter in other.parameters:
            own = [TypeVar(each.name) for each in owner.parameters if each.kind is parameter.kind]
            is_regular = own and not self.choices.chance(0.3)
            arguments.append(
                self.choices.pick(own) if is_regular else self.of_kind(parameter.kind, inner)
            )
        field = type_apply(TypeVar(other.name), arguments)
        return Arrow(INTEGER, field) if self.choices.chance(0.08) else field

    def _folds(self, datatypes: Sequence[Datatype], scope: Scope, size: int) -> Declared:
        """A function for each datatype of a group, which calls the others only on fields."""
        result = self.type(scope, 0) if self.choices.chance(0.3) else INTEGER
        signatures = {each.name: self._fold_parameters(each) for each in datatypes}
        types = {name: function_type(parameters, result) for name, parameters in signatures.items()}

        def on_field(field: Known) -> Known | None:
            datatype = self._datatype_of(field.type)
            if datatype is None or datatype.name not in types:
                return None
            prefix = [*type_spine(field.type)[1], field.term]
            return Known(Var(f"fold{datatype.name}"), types[datatype.name], prefix)

        members: list[Member] = []
        for datatype in datatypes:
            parameters = signatures[datatype.name]
            subject, *witnesses = known_parameters(parameters)
            arguments = type_spine(subject.type)[1]
            cases, inner = _fields(datatype, arguments), scope.plus(witnesses)
            arms = self.arms(cases, result, inner, max(size // len(datatypes), 1), on_field)
            matcher = apply(Var(datatype.matcher), *arguments, subject.term)
            body = apply(matcher, result, *[abstract(*arm) for arm in arms])
            if self.choices.chance(0.5):
                body = self.delayed(partial(apply, matcher), arms, result)
            name = datatype.name
            members.append(Member(f"fold{name}", types[name], abstract(parameters, body)))
        first = datatypes[0]
        prefix = [*[None for _ in first.parameters], partial(self.introduce, size=6)]
        return Declared(
            self.letrec(members), [Known(Var(members[0].name), members[0].type, prefix)]
        )

    def _fold_parameters(self, datatype: Datatype) -> list[tuple[str, Type | Kind]]:
        types = [applied_datatype(datatype), *_opaque_types(datatype.parameters)]
        binders = [(each.name, each.kind) for each in datatype.parameters]
        return [*binders, *[(self.fresh("x"), type) for type in types]]

    def introduce(self, goal: Type, scope: Scope, size: int) -> Term:
        datatype = self._datatype_of(goal)
        if datatype is None:
            return self._unsaturated(goal, scope, size) or super().introduce(goal, scope, size)
        arguments = type_spine(goal)[1]
        cases, index = _fields(datatype, arguments), self._base[datatype.name]
        if size > 0 or not any(self._datatype_of(f) or f.size > 5 for c in cases for f in c):
            draws = [self.choices.below(len(cases)) for _ in range(1 + (size > 1))]
            index = max(draws, key=lambda each: len(cases[each]))
        fields = [
            self.introduce(type, scope, share)
            if self._datatype_of(type) and share > 0 and self.choices.chance(0.6)
            else self.term(type, scope, share)
            for type, share in zip(
                cases[index], self.choices.split(size - 1, len(cases[index])), strict=True
            )
        ]
        return apply(Var(datatype.constructors[index].name), *arguments, *fields)

    def _unsaturated(self, goal: Type, scope: Scope, size: int) -> Term | None:
        """A constructor that lacks its last field, if the goal is the type of one."""
        datatype = isinstance(goal, Arrow) and self._datatype_of(goal.codomain)
        if not (datatype and isinstance(goal, Arrow) and size > 0):
            return None
        arguments = type_spine(goal.codomain)[1]
        for each, fields in zip(datatype.constructors, _fields(datatype, arguments), strict=True):
            if fields[-1:] == [goal.domain]:
                return apply(Var(each.name), *arguments, *self.terms(fields[:-1], scope, size - 1))
        return None

    def take_apart(self, term: Term, type: Type, goal: Type, scope: Scope, size: int) -> Term:
        datatype = self._datatype_of(type)
        if datatype is None:
            return super().take_apart(term, type, goal, scope, size)
        arguments = type_spine(type)[1]
        matcher, cases = (
            apply(Var(datatype.matcher), *arguments, term),
            _fields(datatype, arguments),
        )
        return self.choose(partial(apply, matcher), cases, goal, scope, size - (size > 0))

    @production(1, "datatypes")
    def match_of_match(self, goal: Type, scope: Scope, size: int) -> Term | None:
        if not scope.formers:
            return None
        inner, outer = self.datatype(scope), self.datatype(scope)
        scrutinee = self.take_apart(self.term(inner, scope, size // 3), inner, outer, scope, 1)
        return self.take_apart(scrutinee, outer, goal, scope, size // 2)

    def shown_type(self, scope: Scope) -> Type:
        if scope.formers and self.allowed("datatype results") and self.choices.chance(0.25):
            return self.datatype(scope)
        return super().shown_type(scope)

    def result(self, probes: list[tuple[Term, Type]], scope: Scope) -> Term:
        """Mostly a record, which shows each part as it is."""
        is_allowed = self.allowed("datatypes") and self.allowed("datatype results")
        if not is_allowed or self.choices.chance(0.3):
            return super().result(probes, scope)
        if len(probes) == 1 and free_type_variables(probes[0][1]) <= self._datatypes.keys():
            return probes[0][0]
        record = self.define(self.empty(0), [[type for _, type in probes]])
        terms = [term for term, _ in probes]
        return LetData(record, apply(Var(record.constructors[0].name), *terms))
