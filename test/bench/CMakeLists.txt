find_package(benchmark CONFIG QUIET)
if(NOT benchmark_FOUND OR NOT TARGET GSL::gsl OR NOT TARGET unuran::unuran)
  message(STATUS "unstep: the benchmarks need Google Benchmark, GSL and UNU.RAN, and are left out")
  return()
endif()

# A main() among the sources takes the place of benchmark_main's.
unstep_add_test_program(unstep_bench . EXCLUDE_FROM_ALL
  LIBRARIES unstep::runtime GSL::gsl unuran::unuran benchmark::benchmark_main)

if(TARGET unstep_bench AND ROSS_FOUND)
  target_link_libraries(unstep_bench PRIVATE ROSS::ROSS)
  # <ross.h> includes <mpi.h>, whose C++ bindings would need a library of their own.
  target_compile_definitions(unstep_bench PRIVATE UNSTEP_HAVE_ROSS OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
