/* Exits with 0 if the compiler, with the flags in use, turns tail calls into jumps.

   It is no part of a program. Its calls are shaped like those of compiled code: direct and
   indirect, between different numbers of arguments, and after checked arithmetic. */
#include <stdint.h>

typedef intptr_t Value;
#define APART __attribute__((noinline))

static Value narrow(Value n);
static Value (*volatile unknown)(Value) = narrow;

APART static Value depth(void) { return (Value)__builtin_frame_address(0); }

APART static Value wide(Value n, Value a, Value b, Value c, Value d, Value e) {
  Value rest;
  if (__builtin_sub_overflow(n, 1, &rest) || (a | b | c | d | e) < 0) return 0;
  return unknown(rest);
}

static volatile Value deepest;

APART static Value narrow(Value n) {
  deepest = depth();
  if (n == 0) return deepest;
  return wide(n, n, n, n, n, n);
}

int main(void) { return unknown(1) != unknown(100); }
