"""The C statements for a builtin."""

from collections.abc import Collection

from ....dialects.constants import BUILTINS
from ....dialects.core import on
from ....dialects.ml import (
    Builtin,
    Primop,
)
from .c_values import Object, Values

# The sections of runtime/builtins.h.
_ARITHMETIC = {
    *("add", "subtract", "multiply", "divide", "mod", "quotient", "remainder"),
    *("equals", "lessThan", "lessThanEquals"),
}
_COLLECTING = {
    *("appendByteString", "consByteString", "sliceByteString", "appendString"),
    *("decodeUtf8", "encodeUtf8", "sha2_256", "sha3_256", "blake2b_256"),
    *("constrData", "unConstrData"),
}
_CONSTRUCTORS = {
    "mkCons": ("CONS", 0),
    "mkPairData": ("PAIR", 0),
    "mapData": ("DATA", "DATA_MAP"),
    "listData": ("DATA", "DATA_LIST"),
    "iData": ("DATA", "DATA_INTEGER"),
    "bData": ("DATA", "DATA_BYTES"),
}


class Builtins(Values):
    def compares_words(self, call: Builtin | Primop) -> bool:
        """A small integer has one representation, so no other equals it."""
        is_equality = call.name == "equalsInteger"
        return is_equality and any([self.atom(arg).startswith("SMALL(") for arg in call.args])

    @on(Builtin, Primop)
    def builtin(self, call: Builtin | Primop, name: str, live: Collection[str]) -> None:
        info, operands = BUILTINS[call.name], self.operands(call.args)
        arguments = ", ".join(operands)
        value = f"builtin_{info.name}({arguments})"
        if not info.is_core:
            self.assign(name, f'(unsupported("{info.name}"), 0)', live)
        elif info.name in _CONSTRUCTORS:
            self.allocate([Object(name, *_CONSTRUCTORS[info.name], operands)], live)
        elif self.compares_words(call):
            self.assign(name, f"BOOL({' == '.join(operands)})", live)
        elif info.name.removesuffix("Integer") in _ARITHMETIC:
            self.rarely(f"HARD_{info.name}({self.local(name)}, {arguments})", name, value, live)
        elif info.name in _COLLECTING:
            self.collecting(name, value, live)
        elif info.type_arity:
            self.forced(name, value, live)
        else:
            self.assign(name, value, live)
