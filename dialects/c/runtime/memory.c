/* How much memory a program may use, and what happens when it wants more. */
#include "runtime.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#define MEGABYTE ((size_t)1 << 20)
#define GUARD (2 * MEGABYTE) /* more than any one frame, and a whole number of huge pages */
#define LARGEST_STACK (4096 * MEGABYTE)

Region c_stack, root_stack, nursery, old_space, spare_space;

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static size_t resource_limit(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 ? (size_t)limit.rlim_cur : SIZE_MAX;
}

static size_t limit_in_file(const char *path) {
  size_t limit = SIZE_MAX;
  FILE *file = fopen(path, "r");
  if (!file) return limit;
  if (fscanf(file, "%zu", &limit) != 1) limit = SIZE_MAX;
  fclose(file);
  return limit;
}

/* Well inside every limit, since the kernel would answer with a signal and no message. */
static size_t budget(void) {
  const char *setting = getenv("LAMELLA_MEMORY");
  if (setting && *setting) {
    char *end;
    long megabytes = strtol(setting, &end, 10);
    if (*end || megabytes < 16 || megabytes > 1L << 24) {
      fputs("LAMELLA_MEMORY must be a number of megabytes, from 16 to 16777216\n", stderr);
      exit(BAD_INPUT);
    }
    return (size_t)megabytes * MEGABYTE;
  }
  size_t limit = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
  limit = smaller(limit, limit_in_file("/sys/fs/cgroup/memory.max"));
  limit = smaller(limit, limit_in_file("/sys/fs/cgroup/memory/memory.limit_in_bytes"));
  limit = smaller(limit, smaller(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA)));
  size_t overhead = smaller(32 * MEGABYTE, limit / 2); /* libraries and guards */
  return (limit - overhead) / 4 * 3;
}

static Region reserve(size_t bytes) {
  bytes = bytes / MEGABYTE * MEGABYTE;
  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
  char *block = mmap(NULL, bytes + 2 * GUARD, PROT_NONE, flags, -1, 0);
  if (block == MAP_FAILED || !bytes || mprotect(block + GUARD, bytes, PROT_READ | PROT_WRITE))
    out_of_memory();
  return (Region){(Value *)(block + GUARD), (Value *)(block + GUARD + bytes)};
}

/* They save page faults. The part of a region that every program touches is left out. */
static void prefer_huge_pages(Region region, size_t skipped) {
#ifdef MADV_HUGEPAGE
  char *start = (char *)region.start + skipped, *end = (char *)region.end;
  if (end > start) madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
#endif
}

void reserve_memory(void) {
  size_t eighth = budget() / 8;
  c_stack = reserve(smaller(2 * eighth, LARGEST_STACK));
  root_stack = reserve(smaller(eighth, LARGEST_STACK));
  nursery = reserve(eighth);
  old_space = reserve(2 * eighth);
  spare_space = reserve(2 * eighth);
  prefer_huge_pages(nursery, 0);
  prefer_huge_pages(old_space, GUARD);
  prefer_huge_pages(spare_space, GUARD);
  prefer_huge_pages(root_stack, GUARD);
  prefer_huge_pages((Region){c_stack.start, c_stack.end - GUARD / sizeof(Value)}, 0);
}

/* Give pages back to the system. `start` is the start of one. */
void release(Value *start, Value *end) {
  if (end > start) madvise(start, (size_t)(end - start) * sizeof(Value), MADV_DONTNEED);
}

void *resized(void *block, size_t bytes) {
  block = realloc(block, bytes ? bytes : 1);
  if (!block) out_of_memory();
  return block;
}

static _Noreturn void give_up(const char *message) {
  ssize_t written = write(STDERR_FILENO, message, strlen(message));
  (void)written;
  _exit(FAILED);
}

void out_of_memory(void) { give_up("out of memory: the heap is full\n"); }

static int is_near(Region region, Word address) {
  return address >= (Word)region.start - GUARD && address < (Word)region.end + GUARD;
}

static void on_fault(int number, siginfo_t *fault, void *context) {
  (void)context;
  Word address = (Word)fault->si_addr;
  if (is_near(c_stack, address) || is_near(root_stack, address))
    give_up("out of memory: the recursion is too deep\n");
  if (is_near(nursery, address) || is_near(old_space, address) || is_near(spare_space, address))
    out_of_memory();
  signal(number, SIG_DFL); /* not ours to explain: fault again, and die of it */
}

/* For the calling thread. The handler needs a stack of its own, since the usual one may be full. */
void watch_for_overflow(void) {
  static char room[1 << 16];
  stack_t stack = {.ss_sp = room, .ss_size = sizeof room};
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigaltstack(&stack, NULL);
  sigaction(SIGSEGV, &action, NULL);
  sigaction(SIGBUS, &action, NULL);
}
