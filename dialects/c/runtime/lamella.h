/* What compiled programs see of the runtime. It includes next to nothing, so that they compile
   quickly. docs/native.md describes the design. */
#ifndef LAMELLA_H
#define LAMELLA_H

#include <stdint.h>

/* ---- Values ------------------------------------------------------------------------------
   ...0   an integer of 63 bits, shifted left. Only one that does not fit is an object.
   ..01   the address of an object, plus one
   ..11   a constant with no parts */

typedef intptr_t Value;
typedef uintptr_t Word;
_Static_assert(sizeof(Value) == 8, "Lamella's runtime needs a 64-bit machine");

#define SMALL(n) ((Value)(n) * 2)
#define UNTAG(v) ((v) >> 1)
#define IS_SMALL(v) (((v) & 1) == 0)
#define POINTER(address) ((Value)(address) + 1)
#define IS_POINTER(v) (((v) & 3) == 1)
#define IMMEDIATE(n) ((Value)(n) * 4 + 3)
#define FALSE IMMEDIATE(0)
#define TRUE IMMEDIATE(1)
#define UNIT IMMEDIATE(2)
#define NIL IMMEDIATE(3)
#define NULLARY(tag) IMMEDIATE(4 + (tag)) /* a record with no fields */
#define BOOL(test) ((test) ? TRUE : FALSE)

/* An object is a header and then its fields. The header holds a kind (8 bits), a tag (16 bits)
   and the number of fields. It is even, so that the collector can tell it from an address. */
enum Kind {
  RECORD = 0,
  FUNCTION = 2,  /* code, captured values; the tag is the arity */
  PARTIAL = 4,   /* a function, and its first arguments */
  CONS = 6,
  PAIR = 8,
  DATA = 10,     /* the tag is a DataTag */
  BYTES = 12,    /* a length, and bytes */
  STRING = 14,   /* the same, in UTF-8 */
  LIMBS = 16,    /* a large integer, as GMP has it; the tag is 1 if it is negative */
  THUNK = 18,    /* code, captured values */
  FORCING = 20,  /* a thunk that has started */
  FORCED = 22    /* a thunk's value */
};
enum DataTag { DATA_CONSTR, DATA_MAP, DATA_LIST, DATA_INTEGER, DATA_BYTES };

#define HEADER(kind, tag, size) ((Value)(size) << 24 | (tag) << 8 | (kind))
#define OBJECT(v) ((Value *)((v) - 1))
#define KIND(v) (OBJECT(v)[0] & 0xff)
#define TAG(v) (OBJECT(v)[0] >> 8 & 0xffff)
#define SIZE(v) (OBJECT(v)[0] >> 24)
#define FIELD(v, index) (OBJECT(v)[1 + (index)])
#define RECORD_TAG(v) (IS_POINTER(v) ? TAG(v) : ((v) >> 2) - 4)
#define LENGTH(v) FIELD(v, 0)
#define CONTENT(v) ((unsigned char *)&FIELD(v, 1))
#define TEXT_WORDS(length) (1 + ((length) + 7) / 8)
#define TEXT_CONSTANT(name, kind, length, text)                           \
  static const struct { Value header, size; char content[(length) + 8]; } \
      name[1] = {{HEADER(kind, 0, TEXT_WORDS(length)), length, text}}

#define UNLIKELY(test) __builtin_expect(!!(test), 0)
#define INLINE static inline __attribute__((always_inline, unused))
#define COLD __attribute__((cold))

/* ---- Misuse ------------------------------------------------------------------------------
   Code tests a value before it takes it apart, unless the compiler has shown what it is. */

#define HAS_KIND(v, kind) (IS_POINTER(v) && KIND(v) == (kind))
#define HAS_HEADER(v, header) (IS_POINTER(v) && OBJECT(v)[0] == (header))
#define IS_FUNCTION(v, arity) \
  (IS_POINTER(v) && (OBJECT(v)[0] & 0xffffff) == HEADER(FUNCTION, arity, 0))
#define IS_INTEGER(v) (IS_SMALL(v) || HAS_KIND(v, LIMBS))
#define IS_BOOL(v) ((v) == FALSE || (v) == TRUE)
#define IS_LIST(v) ((v) == NIL || HAS_KIND(v, CONS))
#define REQUIRE(test) (UNLIKELY(!(test)) ? misuse() : (void)0)
COLD _Noreturn void misuse(void);
int may_cons(Value element, Value list);

/* ---- Memory ------------------------------------------------------------------------------
   `hp` is the next free word of the nursery. `sp` is the top of the stack of roots: across
   anything that may collect, code keeps its live values there and nowhere else.

   Allocating never collects, since the nursery goes on far past `heap_limit`. Code asks
   HEAP_IS_FULL afterwards, when the new object is whole. */

#if defined(__clang__) || !(defined(__x86_64__) || defined(__aarch64__))
#define IN_MEMORY_REGISTERS
extern Value *hp, *sp;
#elif defined(__x86_64__)
register Value *hp __asm__("r15");
register Value *sp __asm__("r14");
#else
register Value *hp __asm__("x28");
register Value *sp __asm__("x27");
#endif

extern Value *heap_limit;
#define HEAP_IS_FULL UNLIKELY(hp > heap_limit)
COLD Value collect(Value kept);

#define IS_THUNK(v) UNLIKELY(IS_POINTER(v) && KIND(v) >= THUNK)
#define START_FORCING(thunk) (OBJECT(thunk)[0] = HEADER(FORCING, 0, 1))
Value force(Value thunk);

/* ---- Calls -------------------------------------------------------------------------------
   Code takes its own closure and then its arguments. The first six of these are C arguments,
   and the rest are in `arguments`, at their positions. */

enum { REGISTERS = 6 };
typedef void (*Code)(void);
typedef Value (*Code1)(Value);
typedef Value (*Code2)(Value, Value);
typedef Value (*Code3)(Value, Value, Value);
typedef Value (*Code4)(Value, Value, Value, Value);
typedef Value (*Code5)(Value, Value, Value, Value, Value);
typedef Value (*Code6)(Value, Value, Value, Value, Value, Value);
#define CODE(function) ((Code)FIELD(function, 0))

/* The code for a call with `count` arguments of a closure of any arity. */
Code adapter(int count);
#define DYNAMIC_CODE(closure, count) (IS_FUNCTION(closure, count) ? CODE(closure) : adapter(count))

/* COMPILER_JUMPS says that this compiler, with these flags, was seen to turn tail calls into
   jumps (probe.c). Without it, a tail call returns BOUNCE, and its caller makes the call. */
#if defined(COMPILER_JUMPS) && defined(__OPTIMIZE__)
#define CALL(count, code, ...) ((Code##count)code)(__VA_ARGS__)
#define TAIL_CALL(count, code, ...) return CALL(count, code, __VA_ARGS__)
#else
#define BOUNCE IMMEDIATE(-1)
Value bounce(Code code, int count, const Value *values);
Value finish(Value result);
#define CALL(count, code, ...) finish(((Code##count)code)(__VA_ARGS__))
#define TAIL_CALL(count, code, ...) return bounce((Code)code, count, (Value[]){__VA_ARGS__})
#endif

/* ---- What a program defines ---------------------------------------------------------------- */

typedef struct {
  Code1 body;
  Code3 apply; /* how a result is applied to one of the program's arguments */
  int global_count;
} Program;

typedef struct {
  const char *parameters; /* their types, as `has_type` reads them; null if they are unknown */
  int is_observed;        /* the result describes a value */
  int is_driven;          /* Lamella itself runs the executable: see main.c */
} Interface;

extern const Program program;
extern const Interface interface;
extern Value globals[], arguments[];

COLD _Noreturn void fail(const char *cause);
COLD _Noreturn void reached_error(Value code);
COLD _Noreturn void unsupported(const char *builtin);

#include "builtins.h"

#endif
