/* Integers that do not fit a word. Their limbs live in the heap, where GMP reads them in place. */
#include "runtime.h"

#include <gmp.h>

_Static_assert(sizeof(mp_limb_t) == sizeof(Value), "a limb must be a word");
#define LARGEST_SMALL (INTPTR_MAX / 2)
#define FITS_SMALL(n) ((n) >= -LARGEST_SMALL - 1 && (n) <= LARGEST_SMALL)

static mpz_t result;

typedef struct {
  mpz_t number;
  mp_limb_t limb;
} View;

static void *allocate(size_t bytes) { return resized(NULL, bytes); }
static void *reallocate(void *block, size_t old_bytes, size_t bytes) {
  (void)old_bytes;
  return resized(block, bytes);
}

void start_integers(void) {
  mp_set_memory_functions(allocate, reallocate, NULL); /* GMP's own would abort */
  mpz_init(result);
}

static mpz_srcptr viewed(View *view, Value v) {
  REQUIRE(IS_INTEGER(v));
  if (!IS_SMALL(v))
    return mpz_roinit_n(view->number, (mp_limb_t *)&FIELD(v, 0), TAG(v) ? -SIZE(v) : SIZE(v));
  view->limb = (mp_limb_t)labs(UNTAG(v));
  return mpz_roinit_n(view->number, &view->limb, (v > 0) - (v < 0));
}

static Value new_result(void) {
  if (mpz_fits_slong_p(result) && FITS_SMALL(mpz_get_si(result))) return SMALL(mpz_get_si(result));
  size_t size = mpz_size(result);
  Value big = new_object(LIMBS, mpz_sgn(result) < 0, size);
  memcpy(&FIELD(big, 0), mpz_limbs_read(result), size * sizeof(Value));
  return big;
}

typedef void Operation(mpz_ptr, mpz_srcptr, mpz_srcptr);

static Value computed(Operation *operation, Value a, Value b) {
  View left, right;
  operation(result, viewed(&left, a), viewed(&right, b));
  return settled(new_result());
}

Value builtin_addInteger(Value a, Value b) { return computed(mpz_add, a, b); }
Value builtin_subtractInteger(Value a, Value b) { return computed(mpz_sub, a, b); }
Value builtin_multiplyInteger(Value a, Value b) { return computed(mpz_mul, a, b); }

/* Whether C can do the division. The least integer over -1 would not fit. */
static int divides_in_a_word(Value a, Value b) {
  if (b == 0) fail("division by zero");
  return IS_SMALL(a | b) && b != SMALL(-1);
}

/* Whether rounding down differs from C's rounding towards zero. */
static int rounds_down(Value a, Value b) { return a % b != 0 && (a < 0) != (b < 0); }

Value builtin_divideInteger(Value a, Value b) {
  return divides_in_a_word(a, b) ? SMALL(a / b - rounds_down(a, b)) : computed(mpz_fdiv_q, a, b);
}

Value builtin_modInteger(Value a, Value b) {
  return divides_in_a_word(a, b) ? a % b + (rounds_down(a, b) ? b : 0) : computed(mpz_fdiv_r, a, b);
}

Value builtin_quotientInteger(Value a, Value b) {
  return divides_in_a_word(a, b) ? SMALL(a / b) : computed(mpz_tdiv_q, a, b);
}

Value builtin_remainderInteger(Value a, Value b) {
  return divides_in_a_word(a, b) ? a % b : computed(mpz_tdiv_r, a, b);
}

int compare_integers(Value a, Value b) {
  View left, right;
  return mpz_cmp(viewed(&left, a), viewed(&right, b));
}

Value builtin_equalsInteger(Value a, Value b) { return BOOL(compare_integers(a, b) == 0); }
Value builtin_lessThanInteger(Value a, Value b) { return BOOL(compare_integers(a, b) < 0); }
Value builtin_lessThanEqualsInteger(Value a, Value b) { return BOOL(compare_integers(a, b) <= 0); }

int fits_64_bits(Value integer, int is_signed) {
  View view;
  mpz_srcptr number = viewed(&view, integer);
  return is_signed ? mpz_fits_slong_p(number) : mpz_fits_ulong_p(number);
}

Value integer_of_digits(const char *digits) {
  mpz_set_str(result, digits, 10);
  return new_result();
}

void print_integer(FILE *out, Value integer) {
  View view;
  mpz_out_str(out, 10, viewed(&view, integer));
}
