/* What the runtime's files share. It comes before any other header, since it reserves registers. */
#ifndef RUNTIME_H
#define RUNTIME_H

#define _GNU_SOURCE
#include "lamella.h"

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum Status { DONE = 0, FAILED = 1, BAD_INPUT = 2, OUT_OF_FUEL = 4 };

/* memory.c: address space that is paid for as it is touched. Running off either end of a region
   is reported as running out of memory. */
typedef struct {
  Value *start, *end;
} Region;

extern Region c_stack, root_stack, nursery, old_space, spare_space;
void reserve_memory(void);
void watch_for_overflow(void);
void release(Value *start, Value *end);
void *resized(void *block, size_t bytes);
_Noreturn void out_of_memory(void);

/* collector.c. The `new_` functions never collect: a builtin ends with `settled`. */
void start_collector(void);
ptrdiff_t heap_words(void);
void remember(Value thunk);
Value new_object(enum Kind kind, int tag, size_t size);
Value new_pair(enum Kind kind, int tag, Value first, Value second);
Value new_text(enum Kind kind, const void *content, size_t length);
INLINE Value settled(Value result) { return HEAP_IS_FULL ? collect(result) : result; }

/* integers.c */
void start_integers(void);
int compare_integers(Value a, Value b);
Value integer_of_digits(const char *digits);
void print_integer(FILE *out, Value integer);
int fits_64_bits(Value integer, int is_signed);

/* utf8.c */
int read_character(const unsigned char **next, const unsigned char *end);
int write_character(unsigned char *out, int code);
int is_utf8(Value text);

/* print.c */
extern const char *const control_names[33];
void print_constant(FILE *out, Value value);
void print_observed(FILE *out, Value description, int is_field);

/* sharing.c */
void check_extent(Value result);

/* parse.c */
Value parse_argument(const char *text, int position, const char **types);

#endif
