"""The numbers by which the flat format names forms, builtin types and builtins."""

from .syntax import Apply, Builtin, Case, Constant, Constr, Delay, Error, Force, Lambda, Var

TERM_TAG_BITS, TYPE_TAG_BITS, BUILTIN_TAG_BITS = 4, 4, 7

# In each table, the tag is the position.
TERMS = (Var, Delay, Lambda, Apply, Constant, Force, Error, Builtin, Constr, Case)

TYPE_APPLICATION = "application"
TYPES = (
    *("integer", "bytestring", "string", "unit", "bool", "list", "pair", TYPE_APPLICATION, "data"),
    *("bls12_381_G1_element", "bls12_381_G2_element", "bls12_381_mlresult", "array", "value"),
)

_CURVE = ("add", "neg", "scalarMul", "equal", "compress", "uncompress", "hashToGroup")
BUILTIN_NAMES = (
    "addInteger", "subtractInteger", "multiplyInteger", "divideInteger", "quotientInteger",
    "remainderInteger", "modInteger", "equalsInteger", "lessThanInteger", "lessThanEqualsInteger",
    "appendByteString", "consByteString", "sliceByteString", "lengthOfByteString",
    "indexByteString", "equalsByteString", "lessThanByteString", "lessThanEqualsByteString",
    "sha2_256", "sha3_256", "blake2b_256", "verifyEd25519Signature",
    "appendString", "equalsString", "encodeUtf8", "decodeUtf8",
    "ifThenElse", "chooseUnit", "trace", "fstPair", "sndPair",
    "chooseList", "mkCons", "headList", "tailList", "nullList",
    "chooseData", "constrData", "mapData", "listData", "iData", "bData",
    "unConstrData", "unMapData", "unListData", "unIData", "unBData", "equalsData",
    "mkPairData", "mkNilData", "mkNilPairData", "serialiseData",
    "verifyEcdsaSecp256k1Signature", "verifySchnorrSecp256k1Signature",
    *[f"bls12_381_{group}_{operation}" for group in ("G1", "G2") for operation in _CURVE],
    "bls12_381_millerLoop", "bls12_381_mulMlResult", "bls12_381_finalVerify",
    "keccak_256", "blake2b_224", "integerToByteString", "byteStringToInteger",
    "andByteString", "orByteString", "xorByteString", "complementByteString", "readBit",
    "writeBits", "replicateByte", "shiftByteString", "rotateByteString", "countSetBits",
    "findFirstSetBit", "ripemd_160", "expModInteger", "dropList",
    "lengthOfArray", "listToArray", "indexArray",
    "bls12_381_G1_multiScalarMul", "bls12_381_G2_multiScalarMul",
    "insertCoin", "lookupCoin", "unionValue", "valueContains", "valueData", "unValueData",
    "scaleValue", "multiIndexArray", "policies", "assetCount",
)  # fmt: skip
