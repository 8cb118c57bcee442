/* A precise, copying collector with two generations.

   A minor collection moves what is live in the nursery to the old space. A major one moves all
   that is live to the spare space, and the two change places. Only forcing a thunk can make an
   old object point to a young one, so nothing else needs a write barrier. */
#include "runtime.h"

#define WORDS(megabytes) ((ptrdiff_t)(megabytes) << 17)
#define NURSERY_WORDS WORDS(4)
#define FIRST_MAJOR_AT WORDS(24)
#define GROWTH 2 /* of the old space, from one major collection to the next */

#ifdef IN_MEMORY_REGISTERS
Value *hp, *sp;
#endif
Value *heap_limit;

static Value *old_top;
static ptrdiff_t major_at;
static int collects_always;

static struct {
  Value *thunks;
  size_t count, room;
} remembered;

/* One collection: the addresses that it empties, and where the next copy goes. */
typedef struct {
  Word young, young_bytes, old, old_bytes;
  Value *top;
} Copying;

static ptrdiff_t clamped(ptrdiff_t n, ptrdiff_t least, ptrdiff_t most) {
  n = n < least ? least : n;
  return n > most ? most : n;
}

/* Every collection reads all the roots, so the nursery grows with them to keep the work linear. */
static void empty_nursery(void) {
  ptrdiff_t words = clamped(sp - root_stack.start, NURSERY_WORDS, (nursery.end - nursery.start) / 2);
  hp = nursery.start;
  heap_limit = collects_always ? hp : hp + words;
}

void start_collector(void) {
  const char *setting = getenv("LAMELLA_COLLECT_ALWAYS");
  collects_always = setting && *setting && strcmp(setting, "0") != 0;
  sp = root_stack.start;
  old_top = old_space.start;
  major_at = clamped(0, FIRST_MAJOR_AT, old_space.end - old_space.start);
  empty_nursery();
}

ptrdiff_t heap_words(void) { return (old_top - old_space.start) + (hp - nursery.start); }

/* Make `place` point to the copy of its object. Code and constants lie outside the heap. */
INLINE void forward(Copying *copying, Value *place) {
  for (;;) {
    Value v = *place;
    if (!IS_POINTER(v)) return;
    if ((Word)v - copying->young >= copying->young_bytes &&
        (Word)v - copying->old >= copying->old_bytes)
      return;
    Value *object = OBJECT(v), *copy = copying->top;
    if (IS_POINTER(object[0])) {
      *place = object[0];
      return;
    }
    if (KIND(v) != FORCED) {
      ptrdiff_t words = 1 + SIZE(v);
      for (ptrdiff_t i = 0; i < words; i++) copy[i] = object[i];
      copying->top = copy + words;
      *place = object[0] = POINTER(copy);
      return;
    }
    *place = FIELD(v, 0); /* a forced thunk gives way to its value */
  }
}

/* Cheney's algorithm. It returns the end of the copies. */
static Value *copy_live(Copying copying) {
  Value *scan = copying.top;
  for (Value *root = root_stack.start, *end = sp; root < end; root++) forward(&copying, root);
  for (int i = 0; i < program.global_count; i++) forward(&copying, &globals[i]);
  for (size_t i = 0; i < remembered.count; i++) forward(&copying, &FIELD(remembered.thunks[i], 0));
  while (scan < copying.top) {
    Value object = POINTER(scan);
    Value *field = scan + 1;
    scan = field + SIZE(object);
    if (KIND(object) < BYTES || KIND(object) == THUNK)
      for (; field < scan; field++) forward(&copying, field);
  }
  return scan;
}

static void collect_both(Copying copying) {
  Region emptied = old_space;
  Value *emptied_top = old_top;
  copying.old = (Word)emptied.start;
  copying.old_bytes = (Word)emptied_top - copying.old;
  copying.top = spare_space.start;
  remembered.count = 0;
  old_top = copy_live(copying);
  old_space = spare_space;
  spare_space = emptied;

  ptrdiff_t live = old_top - old_space.start, room = old_space.end - old_space.start;
  if (live > room / 8 * 7) out_of_memory(); /* or it would do little but collect */
  major_at = clamped(GROWTH * (live + (sp - root_stack.start)), FIRST_MAJOR_AT, room);
  if (collects_always)
    memset(emptied.start, 0xfd, copying.old_bytes);
  else
    release(emptied.start, emptied_top);
}

Value collect(Value kept) {
  static unsigned count;
  Copying copying = {(Word)nursery.start, (Word)hp - (Word)nursery.start, 0, 0, old_top};
  *sp++ = kept;
  if (collects_always ? ++count % 64 == 0 : old_top - old_space.start + (hp - nursery.start) > major_at)
    collect_both(copying);
  else
    old_top = copy_live(copying);
  remembered.count = 0;
  if (collects_always) memset(nursery.start, 0xfd, copying.young_bytes); /* expose stale pointers */
  empty_nursery();
  return *--sp;
}

/* The write barrier, for a thunk that has just been given its value. */
void remember(Value thunk) {
  if (OBJECT(thunk) >= nursery.start && OBJECT(thunk) < nursery.end) return;
  if (remembered.count == remembered.room) {
    remembered.room = 2 * remembered.room + 1024;
    remembered.thunks = resized(remembered.thunks, remembered.room * sizeof(Value));
  }
  remembered.thunks[remembered.count++] = thunk;
}

Value new_object(enum Kind kind, int tag, size_t size) {
  if (size >= (size_t)(nursery.end - hp)) out_of_memory();
  Value object = POINTER(hp);
  hp[0] = HEADER(kind, tag, size);
  hp += 1 + size;
  return object;
}

Value new_pair(enum Kind kind, int tag, Value first, Value second) {
  Value pair = new_object(kind, tag, 2);
  FIELD(pair, 0) = first;
  FIELD(pair, 1) = second;
  return pair;
}

/* With no content, the caller fills it in. */
Value new_text(enum Kind kind, const void *content, size_t length) {
  Value text = new_object(kind, 0, TEXT_WORDS(length));
  LENGTH(text) = (Value)length;
  if (content) memcpy(CONTENT(text), content, length);
  return text;
}
