"""Typing of IL (*Kinds Are Calling Conventions*, Fig. 3, as §4.6 and §4.7 determine it)."""

from collections.abc import Sequence
from typing import Any

from ..constants import BUILTINS, ConstantType, has_type
from ..core import IllTyped, Node, Type, mismatch, on
from ..core.forms.shape import bits_of
from ..fomega import (
    Apply,
    Constant,
    Forall,
    IFix,
    Instantiate,
    Lambda,
    TypeAbs,
    Unwrap,
    Var,
    Wrap,
    unfold,
)
from ..fomega.check import unexpected
from ..fomega_plus import Construct, Match, Recursive
from .dynamic import same_but_for_arity
from .kinds import Passing, normalise, same_type
from .operands import OperandChecker, require_count
from .signatures import as_constant_type, signature, switch_fields, unboxed_signature
from .syntax import (
    App,
    Box,
    Builtin,
    Case,
    Cast,
    Clos,
    Error,
    LazyBuiltin,
    Let,
    LiftedConstant,
    Literal,
    Primop,
    Unbox,
    erased,
)
from .types import (
    LIFTED,
    UNBOXED_INT,
    UNLIFTED,
    Base,
    ClosureType,
    Eval,
    IntR,
    PrimArrow,
    Sort,
    Sum,
    star,
    type_of_constant,
)


class ILChecker(OperandChecker):
    reuses = (Lambda, TypeAbs)

    def __init__(self) -> None:
        super().__init__()
        self._unfolded: dict[Type, Type] = {}

    def program(self, root: Any) -> Any:
        # Where no kind has a variable or an `IntR`, every side condition holds.
        self._has_side_conditions = bool(root.form_bits & bits_of((Sort, IntR)))
        return self.infer(root)

    def assumptions(self, function: Node) -> object:
        return super().assumptions(function), self._has_side_conditions

    def same_program_type(self, one: Any, other: Any) -> bool:
        return same_type(one, other)

    def parameters(self, program_type: Any) -> list[ConstantType]:
        found: list[ConstantType] = []
        while isinstance(program_type, ClosureType):
            arrow = program_type.body
            type = as_constant_type(arrow.domain) if isinstance(arrow, PrimArrow) else None
            if not isinstance(arrow, PrimArrow) or type is None:
                break
            if self.passing(arrow.codomain) is Passing.CALLED:
                break
            found.append(type)
            program_type = arrow.codomain
        return found

    def unfolded(self, fixpoint: IFix) -> Type:
        if fixpoint not in self._unfolded:
            self._unfolded[fixpoint] = normalise(unfold(fixpoint, self.kind_of(fixpoint.argument)))
        return self._unfolded[fixpoint]

    @on(Var)
    def variable(self, variable: Var) -> Type:
        return self.variables[variable.name]

    @on(Literal)
    def literal(self, literal: Literal) -> Type:
        return UNBOXED_INT

    @on(Constant, LiftedConstant)
    def constant(self, term: Constant | LiftedConstant) -> Type:
        constant = term if isinstance(term, Constant) else term.constant
        if not has_type(constant.value, constant.type):
            raise IllTyped(f"type error: this constant is not of type {constant.type}", term)
        return type_of_constant(constant.type, UNLIFTED if constant is term else LIFTED)

    @on(Box)
    def box(self, box: Box) -> Type:
        self.require("what is boxed", box.value, UNBOXED_INT)
        return Base("integer", self.require_levity(box.levity))

    @on(Unbox)
    def unbox(self, unbox: Unbox) -> Type:
        boxed = self.infer(unbox.boxed)
        if not (isinstance(boxed, Base) and boxed.name == "integer"):
            raise unexpected("a boxed integer", unbox.boxed, boxed)
        self.variables[unbox.name] = UNBOXED_INT
        return self.infer(unbox.body)

    @on(Lambda)
    def function(self, function: Lambda) -> Type:
        domain = self.declare(function.name, self.proper(function.type), function)
        return PrimArrow(domain, self.infer(function.body))

    @on(Apply)
    def application(self, application: Apply) -> Type:
        function = self.infer(application.function)
        if not isinstance(function, PrimArrow):
            what = "a primitive function, but it is given an argument"
            raise unexpected(what, application.function, function)
        self.operand("the argument", application.argument, function.domain)
        return function.codomain

    @on(Let)
    def let(self, let: Let) -> Type:
        type = self.declare(let.name, self.proper(let.type), let)
        self.operand("the bound term", let.bound, type)
        return self.infer(let.body)

    @on(Recursive)
    def recursive(self, group: Recursive) -> Type:
        for each in group.bindings:
            self.declare(each.name, self.proper(each.type), each)
        for each in group.bindings:
            type = self.variables[each.name]
            self.operand(f"'{each.name}'", each.bound, type)
            if isinstance(erased(each.bound), Clos):
                continue
            if self.passing(type) not in (Passing.CALLED, Passing.THUNKED):
                what = "a primitive function, a Clos or lifted"
                raise IllTyped(f"type error: recursive '{each.name}' must be {what}", each)
            self.require_pointer(f"'{each.name}'", type, each)
        return self.infer(group.body)

    @on(Clos)
    def closure(self, closure: Clos) -> Type:
        body = self.infer(closure.body)
        self.require_mono_conv("the body of a Clos", body, closure.body)
        return ClosureType(self.require_levity(closure.levity), body)

    @on(App)
    def opened(self, app: App) -> Type:
        closure = self.infer(app.closure)
        if not isinstance(closure, ClosureType):
            raise unexpected("a closure, but it is given to App", app.closure, closure)
        return closure.body

    @on(TypeAbs)
    def type_abstraction(self, abstraction: TypeAbs) -> Type:
        kind = self.kinds[abstraction.name] = self.well_formed(abstraction.kind)
        body = self.infer(abstraction.body)
        type = Forall(abstraction.name, kind, body)
        if isinstance(kind, Sort):
            self.forbid_escape(abstraction.name, self.kind_of(body), type)
        return type

    @on(Instantiate)
    def instantiation(self, instantiation: Instantiate) -> Type:
        function = self.infer(instantiation.function)
        if not isinstance(function, Forall):
            what = "polymorphic, but it is given a type"
            raise unexpected(what, instantiation.function, function)
        return self.instance(function, instantiation.argument)

    @on(Wrap)
    def wrap(self, wrap: Wrap) -> Type:
        fixpoint = self.proper(IFix(wrap.pattern, wrap.argument))
        self.require("the wrapped term", wrap.term, self.unfolded(fixpoint))
        return fixpoint

    @on(Unwrap)
    def unwrap(self, unwrap: Unwrap) -> Type:
        fixpoint = self.infer(unwrap.term)
        if not isinstance(fixpoint, IFix):
            raise unexpected("of an ifix type, but it is unwrapped", unwrap.term, fixpoint)
        return self.unfolded(fixpoint)

    @on(Cast)
    def cast(self, cast: Cast) -> Type:
        found, type = self.infer(cast.term), self.proper(cast.type)
        if not same_but_for_arity(type, found):
            raise mismatch("what is cast", cast.term, type, found)
        return type

    @on(Error)
    def error(self, error: Error) -> Type:
        if not isinstance(self.value_kind(error.type).convention, Eval):
            raise IllTyped(f"kind error: error needs a type of convention Eval, not {error.type}")
        self.require("the error code", error.code, UNBOXED_INT)
        return normalise(error.type)

    @on(Builtin, LazyBuiltin, Primop)
    def builtin(self, call: Builtin | LazyBuiltin | Primop) -> Type:
        if call.name not in BUILTINS:
            raise IllTyped(f"scope error: there is no builtin '{call.name}'", call)
        levity = LIFTED if isinstance(call, LazyBuiltin) else UNLIFTED
        if isinstance(call, Primop):
            types, declared = (), unboxed_signature(call.name)
        else:
            types, declared = call.types, signature(call.name, levity)
        require_count("type arguments", len(declared.variables), len(types))
        for type in types:
            self.require_kind(type, star(levity))
        _, parameters, result = declared.at([normalise(type) for type in types])
        self.operands("argument", call.arguments, parameters)
        return result

    @on(Construct)
    def construct(self, construct: Construct) -> Type:
        sum = self.proper(construct.type)
        if not isinstance(sum, Sum) or not 0 <= construct.tag < len(sum.products):
            raise IllTyped(f"type error: {sum} has no product {construct.tag}", construct, sum)
        self.operands("field", construct.fields, sum.products[construct.tag].fields)
        return sum

    @on(Match)
    def match(self, match: Match) -> Type:
        sum = self.infer(match.scrutinee)
        if not isinstance(sum, Sum):
            raise unexpected("of a sum type, but it is inspected", match.scrutinee, sum)
        require_count("arms", len(sum.products), len(match.arms))
        return self._arms(match, [product.fields for product in sum.products])

    @on(Case)
    def case(self, case: Case) -> Type:
        scrutinee = self.infer(case.scrutinee)
        cases = switch_fields(scrutinee, len(case.arms))
        if cases is None:
            raise unexpected("a bool, unit, integer, list or pair", case.scrutinee, scrutinee)
        if len(case.arms) > len(cases):
            message = f"{len(case.arms)} arms, but {scrutinee} has {len(cases)} cases"
            raise IllTyped(f"type error: {message}", case)
        return self._arms(case, cases)

    def _arms(self, choice: Match | Case, cases: Sequence[Sequence[Type]]) -> Type:
        result = self.proper(choice.type)
        for arm, fields in zip(choice.arms, cases, strict=False):
            require_count("names in an arm", len(fields), len(arm.names))
            for name, type in zip(arm.names, fields, strict=True):
                self.declare(name, type, arm)
            self.require("the arm", arm.body, result)
        return result
