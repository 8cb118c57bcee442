/* Runs a command, and then prints its CPU seconds and its peak memory in kilobytes.

   A process starts with the peak memory of its parent, so Python cannot measure a small one. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int count, char **command) {
  pid_t child = count > 1 ? fork() : -1;
  if (child == 0) {
    execv(command[1], command + 1);
    _exit(127);
  }
  int status;
  struct rusage usage;
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) return 1;
  double seconds = usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
                   (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
  printf("%f %ld\n", seconds, usage.ru_maxrss);
}
