// REQUIRES: tool
// RUN: not %unstep %s --function fill -- -fopenmp 2>&1 | FileCheck %s
void fill(int *cells) {
  // CHECK: openmp.c:[[@LINE+1]]:{{[0-9]+}}: error: cannot undo an OpenMP directive
#pragma omp parallel for
  for (int i = 0; i < 5000; i++)
    cells[i] = i;
}
