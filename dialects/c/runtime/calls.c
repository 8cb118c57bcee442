/* The calls that compiled code does not make itself: bounced, dynamic and lazy ones. */
#include "runtime.h"

/* Return what `code` gives for the first `count` of `arguments`, by way of `HOW`. */
#define WITH_ARGUMENTS(HOW, code, count)                     \
  do {                                                       \
    const Value *a = arguments;                              \
    switch (count) {                                         \
      case 1: HOW(1, code, a[0]);                            \
      case 2: HOW(2, code, a[0], a[1]);                      \
      case 3: HOW(3, code, a[0], a[1], a[2]);                \
      case 4: HOW(4, code, a[0], a[1], a[2], a[3]);          \
      case 5: HOW(5, code, a[0], a[1], a[2], a[3], a[4]);    \
      default: HOW(6, code, a[0], a[1], a[2], a[3], a[4], a[5]); \
    }                                                        \
  } while (0)

#define ENTER(count, code, ...) return ((Code##count)code)(__VA_ARGS__)
static Value enter(Code code, int count) { WITH_ARGUMENTS(ENTER, code, count); }

#ifdef BOUNCE
static Code pending_code;
static int pending_count;

Value bounce(Code code, int count, const Value *values) {
  pending_code = code;
  pending_count = count;
  for (int i = 0; i < count; i++) arguments[i] = values[i];
  return BOUNCE;
}

Value finish(Value result) {
  while (result == BOUNCE) result = enter(pending_code, pending_count);
  return result;
}
#else
#define finish(result) (result)
#endif

/* ---- Dynamic arity: rules Apply, PApp and OApp of Kinds Are Calling Conventions, section 7. */

static int given_count;

/* Apply the closure in arguments[0] to the `given_count` arguments after it. */
static Value apply_dynamically(void) {
  for (int count = given_count;;) {
    Value closure = arguments[0];
    REQUIRE(HAS_KIND(closure, FUNCTION) || HAS_KIND(closure, PARTIAL));
    if (KIND(closure) == PARTIAL) {
      int held = (int)SIZE(closure);
      for (int i = count; i > 0; i--) arguments[held - 1 + i] = arguments[i];
      for (int i = 0; i < held; i++) arguments[i] = FIELD(closure, i);
      count += held - 1;
      closure = arguments[0];
    }
    int arity = (int)TAG(closure);
    if (count == arity) WITH_ARGUMENTS(TAIL_CALL, CODE(closure), 1 + count);
    if (count < arity) {
      Value partial = new_object(PARTIAL, 0, 1 + count);
      for (int i = 0; i <= count; i++) FIELD(partial, i) = arguments[i];
      return settled(partial);
    }
    for (int i = count; i > arity; i--) *sp++ = arguments[i];
    Value result = finish(enter(CODE(closure), 1 + arity));
    count -= arity;
    arguments[0] = result;
    for (int i = 1; i <= count; i++) arguments[i] = *--sp;
  }
}

static Value adapt1(Value a) { return arguments[0] = a, apply_dynamically(); }
static Value adapt2(Value a, Value b) { return arguments[1] = b, adapt1(a); }
static Value adapt3(Value a, Value b, Value c) { return arguments[2] = c, adapt2(a, b); }
static Value adapt4(Value a, Value b, Value c, Value d) {
  return arguments[3] = d, adapt3(a, b, c);
}
static Value adapt5(Value a, Value b, Value c, Value d, Value e) {
  return arguments[4] = e, adapt4(a, b, c, d);
}
static Value adapt6(Value a, Value b, Value c, Value d, Value e, Value f) {
  return arguments[5] = f, adapt5(a, b, c, d, e);
}

Code adapter(int count) {
  static const Code adapters[REGISTERS] = {(Code)adapt1, (Code)adapt2, (Code)adapt3,
                                           (Code)adapt4, (Code)adapt5, (Code)adapt6};
  given_count = count;
  return adapters[count < REGISTERS ? count : REGISTERS - 1];
}

/* ---- Thunks: rules Force and Memo of Fig. 7. */

Value force(Value thunk) {
  if (KIND(thunk) == FORCED) return FIELD(thunk, 0);
  if (KIND(thunk) == FORCING) fail("a lazy value depends on itself");
  *sp++ = thunk;
  Value result = CALL(1, CODE(thunk), thunk);
  thunk = *--sp;
  OBJECT(thunk)[0] = HEADER(FORCED, 0, 1);
  FIELD(thunk, 0) = result;
  remember(thunk);
  return result;
}
