/* Starting a program, and reporting its outcome.

   For a user, the arguments are on the command line, the value goes to standard output and the
   log to standard error.

   When Lamella drives the executable, the command line holds only the fuel. The arguments come
   on standard input, one a line. Standard output has a line for each message of the log, as a
   string constant, and then the value. */
#include "runtime.h"

#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

#define FUEL_PER_SECOND 10000000

static char **command_line;
static long long messages_left = -1;

void fail(const char *cause) {
  fprintf(stderr, "error: %s\n", cause);
  exit(FAILED);
}

void unsupported(const char *builtin) {
  fprintf(stderr, "native code cannot run the builtin '%s'\n", builtin);
  exit(BAD_INPUT);
}

Value builtin_trace(Value message, Value result) {
  if (interface.is_driven) {
    if (messages_left-- == 0) exit(OUT_OF_FUEL);
    print_constant(stdout, message);
    putchar('\n');
  } else {
    fwrite(CONTENT(message), 1, LENGTH(message), stderr);
    putc('\n', stderr);
  }
  return result;
}

static void on_time_up(int number) {
  (void)number;
  _exit(OUT_OF_FUEL);
}

/* Native code counts no steps, so fuel limits its processor time and the length of its log. */
static void limit_by_fuel(long long fuel) {
  struct itimerval timer = {.it_value.tv_sec = 1 + fuel / FUEL_PER_SECOND};
  messages_left = fuel;
  signal(SIGPROF, on_time_up);
  setitimer(ITIMER_PROF, &timer, NULL);
}

/* It leaves the arguments on the stack of roots, and returns how many there are. */
static int read_arguments(void) {
  const char *types = interface.parameters;
  int count = 0;
  if (interface.is_driven) {
    char *line = NULL;
    for (size_t room = 0; getline(&line, &room, stdin) > 0;) {
      Value argument = parse_argument(line, ++count, &types);
      *sp++ = argument;
    }
    free(line);
    if (command_line[1]) limit_by_fuel(atoll(command_line[1]));
  } else {
    for (char **text = command_line + 1; *text; text++) {
      Value argument = parse_argument(*text, ++count, &types);
      *sp++ = argument;
    }
  }
  return count;
}

static void *run(void *unused) {
  (void)unused;
  watch_for_overflow();
  start_collector();
  start_integers();
  int count = read_arguments();
  Value result = CALL(1, program.body, 0);
  for (int i = 0; i < count; i++) result = CALL(3, program.apply, 0, result, root_stack.start[i]);
  check_extent(result);
  if (interface.is_observed)
    print_observed(stdout, result, 0);
  else
    print_constant(stdout, result);
  if (putchar('\n') == EOF || fflush(stdout) == EOF) fail("cannot write the result");
  exit(DONE);
}

/* The program runs in a thread, which is the portable way to get a large stack. */
int main(int count, char **texts) {
  (void)count;
  command_line = texts;
  setvbuf(stderr, NULL, _IOLBF, 0);
  if (interface.is_driven) setvbuf(stdout, NULL, _IOLBF, 0); /* a signal loses no message */
  reserve_memory();
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, c_stack.start, (Word)c_stack.end - (Word)c_stack.start);
  if (pthread_create(&thread, &attributes, run, NULL)) out_of_memory();
  pthread_join(thread, NULL);
}
