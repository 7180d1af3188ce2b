// A function of the user's own is not taken for the C library's of that name.
// REQUIRES: tool
// RUN: not %unstep %s --function step 2>&1 | FileCheck %s --implicit-check-not=error:
double sqrt(double);
void log(int *count);

void step(int *count, double *root) {
  *root = sqrt(*root);
  // CHECK: own_log.c:[[@LINE+1]]:{{.*}} error: {{.*}}log
  log(count);
}
