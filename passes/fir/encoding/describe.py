"""FIR functions that describe a value of a given type as `data`.

See "Observed values" in dialects/core/meaning/outcome.py. A type of kind `*` gets a function to
`data`; a type constructor gets a function from its argument's describer to that of its result.
"""

from functools import cache

from ....dialects.constants import DATA, INTEGER, NIL, DataBytes, DataConstr, list_of
from ....dialects.core import Kind, Program, Term, Type, freshen, substitute
from ....dialects.core.binders.renaming import unused_type_name
from ....dialects.core.forms.node import TERMS, TYPES
from ....dialects.core.meaning.outcome import Observed
from ....dialects.core.text.tokens import without_unique
from ....dialects.fir import (
    Arrow,
    Binding,
    Builtin,
    BuiltinType,
    Constant,
    Constructor,
    Datatype,
    Forall,
    KindArrow,
    Lambda,
    Strictness,
    TypeApply,
    TypeLambda,
    TypeVar,
    Var,
    abstract,
    applied_datatype,
    apply,
    data_kind,
    fir,
    normalise,
)

_DATA = BuiltinType("data")
_ONE = "(mkCons {{data}} ({}) (mkNilData ()))"
_BUILTIN_DESCRIBERS = {
    "integer": "iData",
    "bytestring": "bData",
    "unit": rf"\(x : unit) -> Constr {Observed.UNIT} []",
    "bool": rf"""\(x : bool) ->
        case data x [Constr {Observed.BOOL} [I 0], Constr {Observed.BOOL} [I 1]]""",
    "data": rf"\(x : data) -> constrData {Observed.DATA} {_ONE.format('x')}",
    "string": rf"""\(x : string) ->
        constrData {Observed.STRING} {_ONE.format("bData (encodeUtf8 x)")}""",
    "array": rf"/\a -> \(f : a -> data) (x : array a) -> Constr {Observed.FUNCTION} []",
    "pair": rf"""/\a -> \(f : a -> data) -> /\b -> \(g : b -> data) (x : pair a b) ->
        constrData {Observed.PAIR}
          (mkCons {{data}} (f (fstPair {{a}} {{b}} x)) {_ONE.format("g (sndPair {a} {b} x)")})""",
    "list": r"""/\a -> \(f : a -> data) ->
        letrec !each : list a -> list data = \(x : list a) ->
          case (list data) x [\(y : a) (z : list a) -> mkCons {data} (f y) (each z), mkNilData ()]
        in \(x : list a) -> listData (each x)""",
}


@cache
def _builtin_describer(name: str) -> Term:
    return fir.parse(_BUILTIN_DESCRIBERS[name]).root


def describer_type(type: Type, kind: Kind) -> Type:
    if not isinstance(kind, KindArrow):
        return Arrow(type, _DATA)
    a = TypeVar(unused_type_name("a", type))
    result = describer_type(TypeApply(type, a), kind.codomain)
    return Forall(a.name, kind.domain, Arrow(describer_type(a, kind.domain), result))


class Describers:
    def __init__(self, program: Program, datatypes: dict[str, Datatype]) -> None:
        self.names = program.names.copy()
        self._datatypes = datatypes
        self._describers: dict[str, str] = {}
        self._needed: list[Datatype] = []

    def of(self, type: Type) -> Term:
        """The describer of a normal type."""
        match type:
            case TypeVar(name):
                if name not in self._describers:
                    self._describers[name] = self.names.claim(TERMS, "describe")
                    self._needed.append(self._datatypes[name])
                return Var(self._describers[name])
            case TypeApply(function, argument):
                return apply(self.of(function), argument, self.of(argument))
            case TypeLambda(name, kind, body):
                a = self.names.claim(TYPES, name)
                return abstract(
                    self._parameter(a, kind), self.of(substitute(body, {name: TypeVar(a)}))
                )
            case BuiltinType(name) if name in _BUILTIN_DESCRIBERS:
                return freshen(_builtin_describer(name), self.names)
            case _:
                opaque = Constant(DATA, DataConstr(Observed.FUNCTION.value, NIL))
                return Lambda(self.names.claim(TERMS, "x"), type, opaque)

    def bindings(self) -> list[Binding]:
        """The definitions of the datatypes' describers that `of` has mentioned."""
        return [self._binding(datatype) for datatype in self._needed]  # the list grows meanwhile

    def _parameter(self, name: str, kind: Kind) -> list[tuple[str, Type | Kind]]:
        describer = self._describers[name] = self.names.claim(TERMS, "describe")
        return [(name, kind), (describer, describer_type(TypeVar(name), kind))]

    def _binding(self, datatype: Datatype) -> Binding:
        parameters = [
            p for each in datatype.parameters for p in self._parameter(each.name, each.kind)
        ]
        arguments = [TypeVar(parameter.name) for parameter in datatype.parameters]
        x, branches = self.names.claim(TERMS, "x"), map(self._branch, datatype.constructors)
        body = apply(Var(datatype.matcher), *arguments, Var(x), _DATA, *branches)
        function = abstract([*parameters, (x, applied_datatype(datatype))], body)
        type = describer_type(TypeVar(datatype.name), data_kind(datatype))
        return Binding(Strictness.STRICT, self._describers[datatype.name], type, function)

    def _branch(self, constructor: Constructor) -> Term:
        fields = [(self.names.claim(TERMS, "field"), type) for type in constructor.fields]
        label = Constant(DATA, DataBytes(without_unique(constructor.name).encode()))
        items: Term = Constant(list_of(DATA), NIL)
        for item in reversed([label, *[apply(self.of(normalise(t)), Var(n)) for n, t in fields]]):
            items = apply(Builtin("mkCons"), _DATA, item, items)
        tag = Constant(INTEGER, Observed.CONSTRUCTOR.value)
        return abstract(fields, apply(Builtin("constrData"), tag, items))
