"""The parameters of Plutus's cost model E. Each pair is cpu, then memory."""

from .formulas import Formula

START = (100, 100)
STEP = (16_000, 100)


def _line(shape: str, intercept: int, slope: int, **others: int) -> Formula:
    return Formula(shape, {"intercept": intercept, "slope": slope, **others})


def _division(shape: str) -> Formula:
    inner = {"c00": 123_203, "c10": 1716, "c01": 7305, "c20": 57, "c11": 960, "c02": -900}
    inner["minimum"] = 85_848
    parameters = {f"model-arguments-{name}": value for name, value in inner.items()}
    return Formula(shape, {"constant": 85_848, **parameters})


BUILTIN_COSTS: dict[str, tuple[Formula | int, Formula | int]] = {
    "addInteger": (_line("max_size", 100_788, 420), _line("max_size", 1, 1)),
    "appendByteString": (_line("added_sizes", 1000, 173), _line("added_sizes", 0, 1)),
    "appendString": (_line("added_sizes", 1000, 59_957), _line("added_sizes", 4, 1)),
    "bData": (11_183, 32),
    "blake2b_256": (_line("linear_in_x", 201_305, 8356), 4),
    "chooseData": (94_375, 32),
    "chooseList": (132_994, 32),
    "chooseUnit": (61_462, 4),
    "consByteString": (_line("linear_in_y", 72_010, 178), _line("added_sizes", 0, 1)),
    "constrData": (22_151, 32),
    "decodeUtf8": (_line("linear_in_x", 91_189, 769), _line("linear_in_x", 4, 2)),
    "divideInteger": (
        _division("above_and_below_diagonal"),
        _line("subtracted_sizes", 0, 1, minimum=1),
    ),
    "dropList": (_line("linear_in_x", 116_711, 1957), 4),
    "encodeUtf8": (_line("linear_in_x", 1000, 42_921), _line("linear_in_x", 4, 2)),
    "equalsByteString": (_line("linear_on_diagonal", 28_755, 75, constant=30_623), 1),
    "equalsData": (_line("min_size", 898_148, 27_279), 1),
    "equalsInteger": (_line("min_size", 51_775, 558), 1),
    "equalsString": (_line("linear_on_diagonal", 1000, 60_594, constant=39_184), 1),
    "fstPair": (141_895, 32),
    "headList": (83_150, 32),
    "iData": (15_299, 32),
    "ifThenElse": (76_049, 1),
    "indexByteString": (13_169, 4),
    "lengthOfByteString": (22_100, 10),
    "lessThanByteString": (_line("min_size", 28_999, 74), 1),
    "lessThanEqualsByteString": (_line("min_size", 28_999, 74), 1),
    "lessThanEqualsInteger": (_line("min_size", 43_285, 552), 1),
    "lessThanInteger": (_line("min_size", 44_749, 541), 1),
    "listData": (33_852, 32),
    "mapData": (68_246, 32),
    "mkCons": (72_362, 32),
    "mkNilData": (7243, 32),
    "mkNilPairData": (7391, 32),
    "mkPairData": (11_546, 32),
    "modInteger": (_division("above_and_below_diagonal"), _line("linear_in_y", 0, 1)),
    "multiplyInteger": (_line("multiplied_sizes", 90_434, 519), _line("added_sizes", 0, 1)),
    "nullList": (74_433, 32),
    "quotientInteger": (
        _division("const_above_diagonal"),
        _line("subtracted_sizes", 0, 1, minimum=1),
    ),
    "remainderInteger": (_division("const_above_diagonal"), _line("linear_in_y", 0, 1)),
    "sha2_256": (_line("linear_in_x", 270_652, 22_588), 4),
    "sha3_256": (_line("linear_in_x", 1_457_325, 64_566), 4),
    "sliceByteString": (_line("linear_in_z", 20_467, 1), _line("linear_in_z", 4, 0)),
    "sndPair": (141_992, 32),
    "subtractInteger": (_line("max_size", 100_788, 420), _line("max_size", 1, 1)),
    "tailList": (81_663, 32),
    "trace": (59_498, 32),
    "unBData": (20_142, 32),
    "unConstrData": (24_588, 32),
    "unIData": (20_744, 32),
    "unListData": (25_933, 32),
    "unMapData": (24_623, 32),
}
