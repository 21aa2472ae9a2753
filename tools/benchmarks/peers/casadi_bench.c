/* Times CasADi's generated functions. Each line "NAME CALLS" is answered with nanoseconds per call. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { STATES = 256, MOST = 256 };
typedef int Function(const double**, double**, long long*, double*, int);
Function massMatrix, inverseDynamics, forwardDynamics;

static double inputs[3][STATES][MOST], output[MOST * MOST], work[1 << 20];
static volatile double sink;

static double thread_nanos(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

static double nanos_per_call(Function* function, long calls) {
  double sum = 0, start = thread_nanos();
  for (long call = 0; call < calls; call++) {
    const int i = call % STATES;
    const double* arguments[] = {inputs[0][i], inputs[1][i], inputs[2][i]};
    double* results[] = {output};
    function(arguments, results, NULL, work, 0);
    sum += output[0];
  }
  sink = sum;
  return (thread_nanos() - start) / calls;
}

int main(void) {
  /* The timing does not depend on whether a quaternion has unit length. */
  for (int k = 0; k < 3; k++)
    for (int i = 0; i < STATES; i++)
      for (int j = 0; j < MOST; j++) inputs[k][i][j] = 2.0 * rand() / RAND_MAX - 1;
  char name[64];
  for (long calls; scanf("%63s %ld", name, &calls) == 2; fflush(stdout)) {
    Function* function = !strcmp(name, "massMatrix")        ? massMatrix
                         : !strcmp(name, "inverseDynamics") ? inverseDynamics
                                                            : forwardDynamics;
    printf("%f\n", nanos_per_call(function, calls));
  }
}
