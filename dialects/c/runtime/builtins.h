/* The core builtins, except those that only build an object: compiled code does that itself. */

/* ---- These may collect. */

Value builtin_appendByteString(Value left, Value right);
Value builtin_appendString(Value left, Value right);
Value builtin_blake2b_256(Value message);
Value builtin_consByteString(Value byte, Value rest);
Value builtin_constrData(Value tag, Value fields);
Value builtin_decodeUtf8(Value bytes);
Value builtin_encodeUtf8(Value string);
Value builtin_sha2_256(Value message);
Value builtin_sha3_256(Value message);
Value builtin_sliceByteString(Value start, Value length, Value whole);
Value builtin_unConstrData(Value data);

/* ---- Arithmetic. HARD_name(x, a, b) either sets x, or says that builtin_name is needed. */

COLD Value builtin_addInteger(Value a, Value b);
COLD Value builtin_subtractInteger(Value a, Value b);
COLD Value builtin_multiplyInteger(Value a, Value b);
Value builtin_divideInteger(Value a, Value b);
Value builtin_modInteger(Value a, Value b);
Value builtin_quotientInteger(Value a, Value b);
Value builtin_remainderInteger(Value a, Value b);
COLD Value builtin_equalsInteger(Value a, Value b);
COLD Value builtin_lessThanInteger(Value a, Value b);
COLD Value builtin_lessThanEqualsInteger(Value a, Value b);

#define EITHER_IS_BIG(a, b) (UNLIKELY(!IS_SMALL(a)) || UNLIKELY(!IS_SMALL(b)))
#define HARD_addInteger(x, a, b) (EITHER_IS_BIG(a, b) || UNLIKELY(__builtin_add_overflow(a, b, &x)))
#define HARD_subtractInteger(x, a, b) \
  (EITHER_IS_BIG(a, b) || UNLIKELY(__builtin_sub_overflow(a, b, &x)))
#define HARD_multiplyInteger(x, a, b) \
  (EITHER_IS_BIG(a, b) || UNLIKELY(__builtin_mul_overflow(a, UNTAG(b), &x)))

/* Where no operand is negative the two ways of rounding agree, and the tags cancel. */
#define HARD_TO_DIVIDE(a, b) (EITHER_IS_BIG(a, b) || UNLIKELY((a) < 0) || UNLIKELY((b) <= 0))
#define HARD_divideInteger(x, a, b) (HARD_TO_DIVIDE(a, b) || (x = SMALL((Word)(a) / (Word)(b)), 0))
#define HARD_modInteger(x, a, b) (HARD_TO_DIVIDE(a, b) || (x = (Word)(a) % (Word)(b), 0))
#define HARD_quotientInteger HARD_divideInteger
#define HARD_remainderInteger HARD_modInteger

/* A comparison never collects. But with its live values saved as if it might, they are not live
   across a C call, and the usual path saves no registers. */
#define HARD_equalsInteger(x, a, b) (UNLIKELY(!IS_SMALL((a) | (b))) || (x = BOOL((a) == (b)), 0))
#define HARD_lessThanInteger(x, a, b) (EITHER_IS_BIG(a, b) || (x = BOOL((a) < (b)), 0))
#define HARD_lessThanEqualsInteger(x, a, b) (EITHER_IS_BIG(a, b) || (x = BOOL((a) <= (b)), 0))

/* ---- These never collect. */

int compare_texts(Value a, Value b);
Value builtin_dropList(Value count, Value list);
Value builtin_equalsData(Value a, Value b);
Value builtin_trace(Value message, Value result);

#define builtin_equalsString(a, b) BOOL(compare_texts(a, b) == 0)
#define builtin_equalsByteString(a, b) BOOL(compare_texts(a, b) == 0)
#define builtin_lessThanByteString(a, b) BOOL(compare_texts(a, b) < 0)
#define builtin_lessThanEqualsByteString(a, b) BOOL(compare_texts(a, b) <= 0)
#define builtin_lengthOfByteString(bytes) SMALL(LENGTH(bytes))

INLINE Value builtin_indexByteString(Value bytes, Value index) {
  if (!IS_SMALL(index) || index < 0 || UNTAG(index) >= LENGTH(bytes))
    fail("indexByteString: index out of bounds");
  return SMALL(CONTENT(bytes)[UNTAG(index)]);
}

#define builtin_ifThenElse(test, yes, no) ((test) == TRUE ? (yes) : (no))
#define builtin_chooseUnit(unit, result) (result)
#define builtin_chooseList(list, empty, other) ((list) == NIL ? (empty) : (other))
#define builtin_nullList(list) BOOL((list) == NIL)
#define builtin_mkNilData(unit) NIL
#define builtin_mkNilPairData(unit) NIL
#define builtin_fstPair(pair) FIELD(pair, 0)
#define builtin_sndPair(pair) FIELD(pair, 1)

INLINE Value builtin_chooseData(Value data, Value constr, Value map, Value list, Value integer,
                                Value bytes) {
  switch (TAG(data)) {
    case DATA_CONSTR: return constr;
    case DATA_MAP: return map;
    case DATA_LIST: return list;
    case DATA_INTEGER: return integer;
    default: return bytes;
  }
}

INLINE Value field_if(int is_there, Value object, int index, const char *otherwise) {
  if (!is_there) fail(otherwise);
  return FIELD(object, index);
}

#define builtin_headList(list) field_if((list) != NIL, list, 0, "headList: empty list")
#define builtin_tailList(list) field_if((list) != NIL, list, 1, "tailList: empty list")
#define UN_DATA(data, tag, name) \
  field_if(TAG(data) == tag, data, 0, "un" name "Data: not built by " name)
#define builtin_unMapData(data) UN_DATA(data, DATA_MAP, "Map")
#define builtin_unListData(data) UN_DATA(data, DATA_LIST, "List")
#define builtin_unIData(data) UN_DATA(data, DATA_INTEGER, "I")
#define builtin_unBData(data) UN_DATA(data, DATA_BYTES, "B")
