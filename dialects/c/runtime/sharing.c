/* Comparing and measuring constants that are small only because they share their parts. */
#include "runtime.h"

#define STEPS_WITHOUT_CLASSES (1 << 20)
#define LARGEST_SPELT_OUT ((ptrdiff_t)1 << 24) /* in words */

/* Once a comparison has gone on for long, parts that have been matched form classes, as in
   Hopcroft and Karp's test of automata. A hash table holds each member's parent. */
typedef struct {
  Value member, parent;
} Link;

typedef struct {
  Link *links;
  size_t count, room, steps;
} Classes;

/* The member's link, or the empty one that it would take. */
static Link *link_of(Classes *classes, Value member) {
  size_t index = (Word)member * 0x9e3779b97f4a7c15u >> 20;
  for (;; index++) {
    Link *link = &classes->links[index & (classes->room - 1)];
    if (link->member == member || !link->member) return link;
  }
}

static void make_room(Classes *classes) {
  Classes old = *classes;
  classes->room = old.room ? 2 * old.room : 1024;
  size_t bytes = classes->room * sizeof(Link);
  classes->links = memset(resized(NULL, bytes), 0, bytes);
  for (size_t i = 0; i < old.room; i++)
    if (old.links[i].member) *link_of(classes, old.links[i].member) = old.links[i];
  free(old.links);
}

static Value leader(Classes *classes, Value member) {
  for (Link *link; (link = link_of(classes, member))->member; member = link->parent) {
    Link *above = link_of(classes, link->parent);
    if (above->member) link->parent = above->parent;
  }
  return member;
}

/* Whether they were in one class already. Afterwards they are. */
static int were_matched(Classes *classes, Value a, Value b) {
  if (2 * classes->count >= classes->room) make_room(classes);
  a = leader(classes, a);
  b = leader(classes, b);
  if (a == b) return 1;
  *link_of(classes, a) = (Link){a, b};
  classes->count++;
  return 0;
}

/* For data and its parts. It loops along last fields, so that a long list takes no stack. */
static int are_equal(Classes *classes, Value a, Value b) {
  while (a != b) {
    if (!IS_POINTER(a) || !IS_POINTER(b) || OBJECT(a)[0] != OBJECT(b)[0]) return 0;
    classes->steps += SIZE(a);
    if (classes->steps > STEPS_WITHOUT_CLASSES && were_matched(classes, a, b)) return 1;
    if (KIND(a) == BYTES) return compare_texts(a, b) == 0;
    if (KIND(a) == LIMBS) return compare_integers(a, b) == 0;
    Value last = SIZE(a) - 1;
    if (last && !are_equal(classes, FIELD(a, 0), FIELD(b, 0))) return 0;
    a = FIELD(a, last);
    b = FIELD(b, last);
  }
  return 1;
}

Value builtin_equalsData(Value a, Value b) {
  Classes classes = {0};
  int is_equal = are_equal(&classes, a, b);
  if (classes.links) free(classes.links);
  return BOOL(is_equal);
}

/* What is left of `words` once the constant has been spelt out; negative if they are too few. */
static ptrdiff_t left_after(Value v, ptrdiff_t words) {
  for (; IS_POINTER(v) && words >= 0; v = FIELD(v, SIZE(v) - 1)) {
    if (KIND(v) < CONS || KIND(v) > DATA) return words - SIZE(v);
    words = SIZE(v) > 1 ? left_after(FIELD(v, 0), words - 1) : words - 1;
  }
  return words - 1;
}

/* Refuse to print a result that only sharing lets the machine hold. */
void check_extent(Value result) {
  ptrdiff_t held = heap_words();
  if (left_after(result, held > LARGEST_SPELT_OUT ? held : LARGEST_SPELT_OUT) >= 0) return;
  fputs("cannot print the result: with nothing shared, it is over the limit of 128 MB\n", stderr);
  exit(BAD_INPUT);
}
