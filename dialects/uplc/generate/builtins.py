"""Calls of every builtin that the target has, used so that their results and failures show."""

from typing import Any

from ...constants import BOOL, BUILTINS, BYTESTRING, INTEGER, NIL, STRING, ConstantType, Failure
from ...core import Term
from ...core.generate.constants import constant_type
from ..meanings import BOUNDS, meaning
from ..syntax import Apply, Builtin, Constant, Delay, Force, Lambda, Var, apply, call_builtin, spine
from .operands import FITTING, instance, on_a_bound, runnable, value
from .terms import Generator, Scope, Use, Wanted, Way

_USES = {INTEGER: Use.INTEGER, BOOL: Use.BOOL}
_ATTEMPTS = 6
# Those whose meaning depends on the target, besides its bounds.
_VARYING = ("consByteString", "constrData", "shiftByteString", "rotateByteString")


class BuiltinGenerator(Generator):
    def ways(self, wanted: Wanted) -> list[tuple[int, Way]]:
        more = [(6, self._shown_call)] if wanted is Use.INTEGER else []
        return [*super().ways(wanted), *more, (1, self._unused_call)]

    def _shown_call(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        call, type = self._any_call(scope, size // 2)
        return call_builtin(
            "addInteger", self._shown(call, type), self.term(wanted, scope, size // 2)
        )

    def _unused_call(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        call, _ = self._any_call(scope, size // 2, on_bounds=0.25)
        return Apply(Lambda(self.fresh(), self.term(wanted, scope, size // 2)), call)

    def _any_call(
        self, scope: Scope, size: int, on_bounds: float = 0.02
    ) -> tuple[Term, ConstantType]:
        choices, names = self.choices, runnable(self.target)
        aimed = [name for name in (*choices.aims.strings, *_VARYING) if name in names]
        name = choices.pick(aimed if choices.chance(0.4 if choices.aims else 0.1) else names)
        a, b = [constant_type(choices, 1) for _ in range(2)]
        *types, result = instance(BUILTINS[name], a, b)
        values = self._values(name, types)
        if name in BOUNDS and choices.chance(on_bounds):
            place = choices.pick(list(BOUNDS[name]))
            values[place] = on_a_bound(choices, name, types[place])
        pairs = zip(types, values, strict=True)
        call = call_builtin(name, *[self._operand(t, v, scope, size // 2) for t, v in pairs])
        return self._misused(call, name, scope) if choices.chance(0.05) else call, result

    def _values(self, name: str, types: list[ConstantType]) -> list[Any]:
        """None stands for a point, or anything else that only a call can make."""
        choices = self.choices
        if name in FITTING and choices.chance(0.9):
            return list(FITTING[name])
        if any("bls" in str(type) for type in types):
            return [None if "bls" in str(type) else value(choices, name, type) for type in types]
        values: list[Any] = []
        for _ in range(1 if choices.chance(0.15) else _ATTEMPTS):
            values = [value(choices, name, type) for type in types]
            try:
                meaning(name, self.target.variant).run(*values)
                break
            except Failure:
                continue
        return values

    def _operand(self, type: ConstantType, given: Any, scope: Scope, size: int) -> Term:
        if "bls" in str(type):
            return self._on_curve(type)
        if type in _USES and self.choices.chance(0.15):
            return self.term(_USES[type], scope, size)
        if self.choices.chance(0.3):  # so that the call cannot be folded
            return call_builtin("trace", Constant(STRING, self.fresh("t")), Constant(type, given))
        return Constant(type, given)

    def _on_curve(self, type: ConstantType) -> Term:
        if type.arguments:
            rest = Constant(type, NIL)
            return call_builtin("mkCons", self._on_curve(type.arguments[0]), rest)
        if type.name == "bls12_381_mlresult":
            points = [self._on_curve(ConstantType(f"bls12_381_G{n}_element")) for n in (1, 2)]
            return call_builtin("bls12_381_millerLoop", *points)
        message, tag = [Constant(BYTESTRING, self.choices.pick((b"", b"a"))) for _ in range(2)]
        return call_builtin(type.name.replace("element", "hashToGroup"), message, tag)

    def _misused(self, call: Term, name: str, scope: Scope) -> Term:
        """With a force or an argument too many or too few, or an argument of another type."""
        function, arguments = spine(call)
        odd = list(arguments)
        odd[self.choices.below(len(odd))] = self.misfit(scope, 1)
        return self.choices.pick(
            [
                *[apply(function, odd)] * 3,
                apply(function, arguments[:-1]),
                apply(function, odd[:-1]),
                Apply(call, arguments[0]),
                apply(Force(function), arguments),
                apply(Builtin(name), arguments),
            ]
        )

    def _shown(self, term: Term, type: ConstantType) -> Term:
        """An integer that depends on the term's value."""
        it, zero = Var(self.fresh()), Constant(INTEGER, 0)
        match type.name:
            case "integer":
                return term
            case "bool":
                return call_builtin("ifThenElse", term, Constant(INTEGER, 1), zero)
            case "bytestring":
                return call_builtin("indexByteString", call_builtin("sha2_256", term), zero)
            case "string":
                return call_builtin("trace", term, zero)
            case "data" if "serialiseData" not in self.target.builtins:
                return call_builtin("chooseData", term, *[Constant(INTEGER, n) for n in range(5)])
            case "pair":
                side = self.choices.below(2)
                part = call_builtin(("fstPair", "sndPair")[side], term)
                return self._shown(part, type.arguments[side])
            case "list":
                first = Delay(self._shown(call_builtin("headList", it), type.arguments[0]))
                body = Force(call_builtin("chooseList", it, Delay(zero), first))
                return Apply(Lambda(it.name, body), term)
            case name if name in _SHOWN_BY:
                through = _SHOWN_BY[name]
                return self._shown(
                    call_builtin(through, term), ConstantType(BUILTINS[through].result)
                )
            case _:
                return Apply(Lambda(it.name, zero), term)


_SHOWN_BY = {
    "data": "serialiseData",
    "value": "valueData",
    "array": "lengthOfArray",
    "bls12_381_G1_element": "bls12_381_G1_compress",
    "bls12_381_G2_element": "bls12_381_G2_compress",
}
