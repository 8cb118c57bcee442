"""The builtin functions: their types, and what they compute."""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from . import bitwise, coins, crypto, curves, operations
from .curves import G1, G2
from .values import Array, ConsList, DataBytes, DataInteger, DataList, DataMap, Pair
from .work import WORK


class BuiltinInfo(NamedTuple):
    name: str
    signature: str
    type_arity: int
    arity: int
    run: Callable[..., Any]
    """The function of the term arguments."""
    total: bool
    """It can neither fail nor log."""
    parameters: tuple[str, ...]
    result: str
    work: Callable[..., int] | None
    """How much fuel it needs on these arguments, if that is not constant."""

    @property
    def is_core(self) -> bool:
        """Whether it is one of the 51 that native code runs too."""
        return self.name in _TOTAL or self.name in _EFFECTFUL

    @property
    def needs_library(self) -> bool:
        return self.name.startswith(("bls12_381", "verify", "keccak", "ripemd"))

    @property
    def folds(self) -> bool:
        """Whether a compiler may run it: on any installation, to a constant that all can write."""
        is_plain = self.result not in ("value", "array a") and self.name != "trace"
        return is_plain and not self.needs_library


_Table: TypeAlias = dict[str, tuple[str, Callable[..., Any]]]

_TOTAL: _Table = {
    "addInteger": ("integer -> integer -> integer", operator.add),
    "appendByteString": ("bytestring -> bytestring -> bytestring", operator.add),
    "appendString": ("string -> string -> string", operator.add),
    "bData": ("bytestring -> data", DataBytes),
    "blake2b_256": ("bytestring -> bytestring", crypto.digest("blake2b", digest_size=32)),
    "chooseData": ("all a. data -> a -> a -> a -> a -> a -> a", operations.choose_data),
    "chooseList": ("all a b. list a -> b -> b -> b", operations.choose_list),
    "chooseUnit": ("all a. unit -> a -> a", operations.second),
    "dropList": ("all a. integer -> list a -> list a", operations.drop),
    "encodeUtf8": ("string -> bytestring", str.encode),
    "equalsByteString": ("bytestring -> bytestring -> bool", operator.eq),
    "equalsData": ("data -> data -> bool", operator.eq),
    "equalsInteger": ("integer -> integer -> bool", operator.eq),
    "equalsString": ("string -> string -> bool", operator.eq),
    "fstPair": ("all a b. pair a b -> a", operator.attrgetter("first")),
    "iData": ("integer -> data", DataInteger),
    "ifThenElse": ("all a. bool -> a -> a -> a", operations.if_then_else),
    "lengthOfByteString": ("bytestring -> integer", len),
    "lessThanByteString": ("bytestring -> bytestring -> bool", operator.lt),
    "lessThanEqualsByteString": ("bytestring -> bytestring -> bool", operator.le),
    "lessThanEqualsInteger": ("integer -> integer -> bool", operator.le),
    "lessThanInteger": ("integer -> integer -> bool", operator.lt),
    "listData": ("list data -> data", DataList),
    "mapData": ("list (pair data data) -> data", DataMap),
    "mkCons": ("all a. a -> list a -> list a", ConsList),
    "mkNilData": ("unit -> list data", operations.empty_list),
    "mkNilPairData": ("unit -> list (pair data data)", operations.empty_list),
    "mkPairData": ("data -> data -> pair data data", Pair),
    "multiplyInteger": ("integer -> integer -> integer", operator.mul),
    "nullList": ("all a. list a -> bool", operator.not_),
    "sha2_256": ("bytestring -> bytestring", crypto.digest("sha256")),
    "sha3_256": ("bytestring -> bytestring", crypto.digest("sha3_256")),
    "sndPair": ("all a b. pair a b -> b", operator.attrgetter("second")),
    "subtractInteger": ("integer -> integer -> integer", operator.sub),
}

# An evaluator logs the first argument of `trace` itself.
_EFFECTFUL: _Table = {
    "consByteString": ("integer -> bytestring -> bytestring", operations.cons_byte),
    "constrData": ("integer -> list data -> data", operations.constr_data),
    "decodeUtf8": ("bytestring -> string", operations.decode_utf8),
    "divideInteger": ("integer -> integer -> integer", operations.divide),
    "headList": ("all a. list a -> a", operations.head),
    "indexByteString": ("bytestring -> integer -> integer", operations.index_bytes),
    "modInteger": ("integer -> integer -> integer", operations.modulo),
    "quotientInteger": ("integer -> integer -> integer", operations.quotient),
    "remainderInteger": ("integer -> integer -> integer", operations.remainder),
    "sliceByteString": ("integer -> integer -> bytestring -> bytestring", operations.slice_bytes),
    "tailList": ("all a. list a -> list a", operations.tail),
    "trace": ("all a. string -> a -> a", operations.second),
    "unBData": ("data -> bytestring", operations.unwrap(DataBytes, "B")),
    "unConstrData": ("data -> pair integer (list data)", operations.un_constr_data),
    "unIData": ("data -> integer", operations.unwrap(DataInteger, "I")),
    "unListData": ("data -> list data", operations.unwrap(DataList, "List")),
    "unMapData": ("data -> list (pair data data)", operations.unwrap(DataMap, "Map")),
}

_BYTES_TO_BYTES = "bytestring -> bytestring"
_LOGICAL = "bool -> bytestring -> bytestring -> bytestring"
_MOVE = "bytestring -> integer -> bytestring"
_VERIFY = "bytestring -> bytestring -> bytestring -> bool"
_G1, _G2, _ML = G1.type_name, G2.type_name, curves.Pairing.type_name

_LATER_TOTAL: _Table = {
    "andByteString": (_LOGICAL, bitwise.logical(int.__and__)),
    "assetCount": ("value -> integer", operator.attrgetter("count")),
    "blake2b_224": (_BYTES_TO_BYTES, crypto.digest("blake2b", digest_size=28)),
    "bls12_381_finalVerify": (f"{_ML} -> {_ML} -> bool", curves.final_verify),
    "bls12_381_millerLoop": (f"{_G1} -> {_G2} -> {_ML}", curves.miller_loop),
    "bls12_381_mulMlResult": (f"{_ML} -> {_ML} -> {_ML}", curves.multiply),
    "byteStringToInteger": ("bool -> bytestring -> integer", bitwise.bytes_to_integer),
    "complementByteString": (_BYTES_TO_BYTES, bitwise.complement),
    "countSetBits": ("bytestring -> integer", bitwise.count_set_bits),
    "findFirstSetBit": ("bytestring -> integer", bitwise.first_set_bit),
    "keccak_256": (_BYTES_TO_BYTES, crypto.keccak),
    "lengthOfArray": ("all a. array a -> integer", operations.array_length),
    "listToArray": ("all a. list a -> array a", Array),
    "lookupCoin": ("bytestring -> bytestring -> value -> integer", coins.look_up),
    "orByteString": (_LOGICAL, bitwise.logical(int.__or__)),
    "policies": ("value -> list bytestring", coins.policies),
    "ripemd_160": (_BYTES_TO_BYTES, crypto.ripemd),
    "serialiseData": ("data -> bytestring", operations.serialise),
    "xorByteString": (_LOGICAL, bitwise.logical(int.__xor__)),
}
_LATER_PARTIAL: _Table = {
    "expModInteger": ("integer -> integer -> integer -> integer", operations.exp_mod),
    "indexArray": ("all a. array a -> integer -> a", operations.index_array),
    "insertCoin": ("bytestring -> bytestring -> integer -> value -> value", coins.insert),
    "integerToByteString": ("bool -> integer -> integer -> bytestring", bitwise.integer_to_bytes),
    "multiIndexArray": ("all a. array a -> list integer -> list a", operations.index_many),
    "readBit": ("bytestring -> integer -> bool", bitwise.read_bit),
    "replicateByte": ("integer -> integer -> bytestring", bitwise.replicate),
    "rotateByteString": (_MOVE, bitwise.by_machine_word(bitwise.rotate)),
    "scaleValue": ("integer -> value -> value", coins.scale),
    "shiftByteString": (_MOVE, bitwise.by_machine_word(bitwise.shift)),
    "unValueData": ("data -> value", coins.from_data),
    "unionValue": ("value -> value -> value", coins.union),
    "valueContains": ("value -> value -> bool", coins.contains),
    "valueData": ("value -> data", coins.to_data),
    "verifyEcdsaSecp256k1Signature": (_VERIFY, crypto.verify_ecdsa),
    "verifyEd25519Signature": (_VERIFY, crypto.verify_ed25519),
    "verifySchnorrSecp256k1Signature": (_VERIFY, crypto.verify_schnorr),
    "writeBits": ("bytestring -> list integer -> bool -> bytestring", bitwise.write_bits),
}

for _group in (G1, G2):
    _name, _G = f"bls12_381_{_group.__name__}", _group.type_name
    _LATER_TOTAL[f"{_name}_add"] = f"{_G} -> {_G} -> {_G}", _group.add
    _LATER_TOTAL[f"{_name}_compress"] = f"{_G} -> bytestring", _group.compress
    _LATER_TOTAL[f"{_name}_equal"] = f"{_G} -> {_G} -> bool", operator.eq
    _LATER_TOTAL[f"{_name}_neg"] = f"{_G} -> {_G}", _group.negate
    _LATER_TOTAL[f"{_name}_scalarMul"] = f"integer -> {_G} -> {_G}", _group.scale
    _LATER_PARTIAL[f"{_name}_hashToGroup"] = f"{_BYTES_TO_BYTES} -> {_G}", _group.hash_to_group
    _LATER_PARTIAL[f"{_name}_multiScalarMul"] = f"list integer -> list {_G} -> {_G}", _group.combine
    _LATER_PARTIAL[f"{_name}_uncompress"] = f"bytestring -> {_G}", _group.uncompress


def _describe(name: str, signature: str, run: Callable[..., Any]) -> BuiltinInfo:
    variables = signature.rpartition(".")[0].split()[1:]
    *parameters, result = signature.rpartition(". ")[2].split(" -> ")
    arities, total = (len(variables), len(parameters)), name in _TOTAL or name in _LATER_TOTAL
    return BuiltinInfo(
        name, signature, *arities, run, total, tuple(parameters), result, WORK.get(name)
    )


BUILTINS: dict[str, BuiltinInfo] = {
    name: _describe(name, signature, run)
    for table in (_TOTAL, _EFFECTFUL, dict(sorted((_LATER_TOTAL | _LATER_PARTIAL).items())))
    for name, (signature, run) in table.items()
}
