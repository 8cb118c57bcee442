"""The builtin functions: their types and, for the core ones, what they compute."""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from . import operations
from .values import ConsList, DataBytes, DataInteger, DataList, DataMap, Pair


class BuiltinInfo(NamedTuple):
    name: str
    signature: str
    type_arity: int
    arity: int
    run: Callable[..., Any] | None
    """The function of the term arguments; None if Lamella only types this builtin."""
    total: bool
    """It can neither fail nor log."""
    parameters: tuple[str, ...]
    result: str

    @property
    def is_core(self) -> bool:
        """Whether it is one of the 51 that native code runs too."""
        return self.name in _TOTAL or self.name in _EFFECTFUL


_Table: TypeAlias = dict[str, tuple[str, Callable[..., Any]]]

_TOTAL: _Table = {
    "addInteger": ("integer -> integer -> integer", operator.add),
    "appendByteString": ("bytestring -> bytestring -> bytestring", operator.add),
    "appendString": ("string -> string -> string", operator.add),
    "bData": ("bytestring -> data", DataBytes),
    "blake2b_256": ("bytestring -> bytestring", operations.digest("blake2b", digest_size=32)),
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
    "sha2_256": ("bytestring -> bytestring", operations.digest("sha256")),
    "sha3_256": ("bytestring -> bytestring", operations.digest("sha3_256")),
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

_G1, _G2, _ML = "bls12_381_G1_element", "bls12_381_G2_element", "bls12_381_mlresult"
_TYPED_ONLY = {
    "andByteString": "bool -> bytestring -> bytestring -> bytestring",
    "assetCount": "value -> integer",
    "blake2b_224": "bytestring -> bytestring",
    "bls12_381_G1_add": f"{_G1} -> {_G1} -> {_G1}",
    "bls12_381_G1_compress": f"{_G1} -> bytestring",
    "bls12_381_G1_equal": f"{_G1} -> {_G1} -> bool",
    "bls12_381_G1_hashToGroup": f"bytestring -> bytestring -> {_G1}",
    "bls12_381_G1_multiScalarMul": f"list integer -> list {_G1} -> {_G1}",
    "bls12_381_G1_neg": f"{_G1} -> {_G1}",
    "bls12_381_G1_scalarMul": f"integer -> {_G1} -> {_G1}",
    "bls12_381_G1_uncompress": f"bytestring -> {_G1}",
    "bls12_381_G2_add": f"{_G2} -> {_G2} -> {_G2}",
    "bls12_381_G2_compress": f"{_G2} -> bytestring",
    "bls12_381_G2_equal": f"{_G2} -> {_G2} -> bool",
    "bls12_381_G2_hashToGroup": f"bytestring -> bytestring -> {_G2}",
    "bls12_381_G2_multiScalarMul": f"list integer -> list {_G2} -> {_G2}",
    "bls12_381_G2_neg": f"{_G2} -> {_G2}",
    "bls12_381_G2_scalarMul": f"integer -> {_G2} -> {_G2}",
    "bls12_381_G2_uncompress": f"bytestring -> {_G2}",
    "bls12_381_finalVerify": f"{_ML} -> {_ML} -> bool",
    "bls12_381_millerLoop": f"{_G1} -> {_G2} -> {_ML}",
    "bls12_381_mulMlResult": f"{_ML} -> {_ML} -> {_ML}",
    "byteStringToInteger": "bool -> bytestring -> integer",
    "complementByteString": "bytestring -> bytestring",
    "countSetBits": "bytestring -> integer",
    "expModInteger": "integer -> integer -> integer -> integer",
    "findFirstSetBit": "bytestring -> integer",
    "indexArray": "all a. array a -> integer -> a",
    "insertCoin": "bytestring -> bytestring -> integer -> value -> value",
    "integerToByteString": "bool -> integer -> integer -> bytestring",
    "keccak_256": "bytestring -> bytestring",
    "lengthOfArray": "all a. array a -> integer",
    "listToArray": "all a. list a -> array a",
    "lookupCoin": "bytestring -> bytestring -> value -> integer",
    "multiIndexArray": "all a. array a -> list integer -> list a",
    "orByteString": "bool -> bytestring -> bytestring -> bytestring",
    "policies": "value -> list bytestring",
    "readBit": "bytestring -> integer -> bool",
    "replicateByte": "integer -> integer -> bytestring",
    "ripemd_160": "bytestring -> bytestring",
    "rotateByteString": "bytestring -> integer -> bytestring",
    "scaleValue": "integer -> value -> value",
    "serialiseData": "data -> bytestring",
    "shiftByteString": "bytestring -> integer -> bytestring",
    "unValueData": "data -> value",
    "unionValue": "value -> value -> value",
    "valueContains": "value -> value -> bool",
    "valueData": "value -> data",
    "verifyEcdsaSecp256k1Signature": "bytestring -> bytestring -> bytestring -> bool",
    "verifyEd25519Signature": "bytestring -> bytestring -> bytestring -> bool",
    "verifySchnorrSecp256k1Signature": "bytestring -> bytestring -> bytestring -> bool",
    "writeBits": "bytestring -> list integer -> bool -> bytestring",
    "xorByteString": "bool -> bytestring -> bytestring -> bytestring",
}


def _describe(name: str, signature: str, run: Callable[..., Any] | None) -> BuiltinInfo:
    variables = signature.rpartition(".")[0].split()[1:]
    *parameters, result = signature.rpartition(". ")[2].split(" -> ")
    arities = len(variables), len(parameters)
    return BuiltinInfo(name, signature, *arities, run, name in _TOTAL, tuple(parameters), result)


BUILTINS: dict[str, BuiltinInfo] = {
    name: _describe(name, signature, run)
    for name, (signature, run) in (_TOTAL | _EFFECTFUL).items()
} | {name: _describe(name, signature, None) for name, signature in _TYPED_ONLY.items()}
