/* The builtins on bytestrings, strings, lists and data that take more than a line. */
#include "runtime.h"

static Value joined(enum Kind kind, const void *front, size_t length, Value back) {
  Value whole = new_text(kind, NULL, length + LENGTH(back));
  memcpy(CONTENT(whole), front, length);
  memcpy(CONTENT(whole) + length, CONTENT(back), LENGTH(back));
  return settled(whole);
}

Value builtin_appendByteString(Value left, Value right) {
  return joined(BYTES, CONTENT(left), LENGTH(left), right);
}

Value builtin_appendString(Value left, Value right) {
  return joined(STRING, CONTENT(left), LENGTH(left), right);
}

Value builtin_consByteString(Value byte, Value rest) {
  if (!IS_SMALL(byte) || byte < 0 || byte > SMALL(255)) fail("consByteString: not a byte");
  unsigned char front = (unsigned char)UNTAG(byte);
  return joined(BYTES, &front, 1, rest);
}

/* The nearest number to `integer` from 0 to `most`. */
static Value at_most(Value integer, Value most) {
  if (!IS_SMALL(integer)) return TAG(integer) ? 0 : most;
  return integer < 0 ? 0 : UNTAG(integer) < most ? UNTAG(integer) : most;
}

Value builtin_sliceByteString(Value start, Value length, Value whole) {
  if (!fits_64_bits(start, 1) || !fits_64_bits(length, 1))
    fail("sliceByteString: not a signed 64-bit integer");
  Value first = at_most(start, LENGTH(whole));
  return settled(new_text(BYTES, CONTENT(whole) + first, at_most(length, LENGTH(whole) - first)));
}

Value builtin_encodeUtf8(Value string) {
  return settled(new_text(BYTES, CONTENT(string), LENGTH(string)));
}

Value builtin_decodeUtf8(Value bytes) {
  if (!is_utf8(bytes)) fail("decodeUtf8: invalid UTF-8");
  return settled(new_text(STRING, CONTENT(bytes), LENGTH(bytes)));
}

int compare_texts(Value a, Value b) {
  int order = memcmp(CONTENT(a), CONTENT(b), LENGTH(a) < LENGTH(b) ? LENGTH(a) : LENGTH(b));
  return order ? order : (LENGTH(a) > LENGTH(b)) - (LENGTH(a) < LENGTH(b));
}

void reached_error(Value code) {
  REQUIRE(IS_INTEGER(code));
  if (code == SMALL(0)) fail("the program reached `error`");
  fputs("error: the program reached `error` with the code ", stderr);
  print_integer(stderr, code);
  putc('\n', stderr);
  exit(FAILED);
}

void misuse(void) { fail("misuse: a value is not what its use expects"); }

/* The same number for all the constants of one type, and -1 for anything else. */
static int kind_of_constant(Value v) {
  if (IS_INTEGER(v)) return LIMBS;
  if (IS_LIST(v)) return CONS;
  if (IS_BOOL(v) || v == UNIT) return v == UNIT ? UNIT : FALSE;
  return IS_POINTER(v) && KIND(v) >= PAIR && KIND(v) <= STRING ? (int)KIND(v) : -1;
}

static int are_alike(Value a, Value b) {
  if (kind_of_constant(a) != kind_of_constant(b)) return 0;
  return !HAS_KIND(a, PAIR) ||
         (are_alike(FIELD(a, 0), FIELD(b, 0)) && are_alike(FIELD(a, 1), FIELD(b, 1)));
}

int may_cons(Value element, Value list) {
  return list == NIL ? kind_of_constant(element) >= 0 : are_alike(element, FIELD(list, 0));
}

Value builtin_dropList(Value count, Value list) {
  for (Value n = at_most(count, INTPTR_MAX); n > 0 && list != NIL; n--) list = FIELD(list, 1);
  return list;
}

Value builtin_constrData(Value tag, Value fields) {
  if (!fits_64_bits(tag, 0)) fail("constrData: the tag is not an unsigned 64-bit integer");
  return settled(new_pair(DATA, DATA_CONSTR, tag, fields));
}

Value builtin_unConstrData(Value data) {
  if (TAG(data) != DATA_CONSTR) fail("unConstrData: not a Constr");
  return settled(new_pair(PAIR, 0, FIELD(data, 0), FIELD(data, 1)));
}
