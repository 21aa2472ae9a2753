/* Times CasADi's generated functions, and prints nanoseconds per call as JSON. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { STATES = 256, BLOCKS = 2001, MOST = 256 };
typedef int Function(const double**, double**, long long*, double*, int);
Function massMatrix, inverseDynamics, forwardDynamics;

static double inputs[3][STATES][MOST], output[MOST * MOST], work[1 << 20];
static volatile double sink;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

static int ascending(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

/* The median over blocks of calls, whose inputs change each time. */
static double nanos_per_call(Function* function) {
  static double blocks[BLOCKS];
  for (int block = 0; block < BLOCKS; block++) {
    double sum = 0, start = now();
    for (int i = 0; i < STATES; i++) {
      const double* arguments[] = {inputs[0][i], inputs[1][i], inputs[2][i]};
      double* results[] = {output};
      function(arguments, results, NULL, work, 0);
      sum += output[0];
    }
    blocks[block] = (now() - start) / STATES;
    sink = sum;
  }
  qsort(blocks, BLOCKS, sizeof(double), ascending);
  return blocks[BLOCKS / 2];
}

int main(void) {
  /* The timing does not depend on whether a quaternion has unit length. */
  for (int k = 0; k < 3; k++)
    for (int i = 0; i < STATES; i++)
      for (int j = 0; j < MOST; j++) inputs[k][i][j] = 2.0 * rand() / RAND_MAX - 1;
  printf("{\"massMatrix\": %.1f, \"inverseDynamics\": %.1f, \"forwardDynamics\": %.1f}\n",
         nanos_per_call(massMatrix), nanos_per_call(inverseDynamics), nanos_per_call(forwardDynamics));
}
