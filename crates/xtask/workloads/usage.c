/* Runs a program, and then prints its CPU time in microseconds and its peak memory in kilobytes.
   A process inherits its parent's peak, so the parent must be as small as this. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static long microseconds(struct timeval time) { return time.tv_sec * 1000000L + time.tv_usec; }

int main(int argc, char **argv) {
  struct rusage used;
  int status = 1;
  if (argc < 2) return 1;
  if (fork() == 0) return execv(argv[1], argv + 1);
  if (wait4(-1, &status, 0, &used) < 0) return 1;
  printf("%ld %ld\n", microseconds(used.ru_utime) + microseconds(used.ru_stime), used.ru_maxrss);
  return status != 0;
}
