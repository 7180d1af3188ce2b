# Finds the libraries that only tests, benchmarks and examples use. Each is optional, and gives a
# target where it is found: ROSS::ROSS, GSL::gsl and unuran::unuran.

find_package(ROSS CONFIG QUIET)
find_package(GSL QUIET)

find_path(UNURAN_INCLUDE_DIR unuran.h)
find_library(UNURAN_LIBRARY unuran)
if(UNURAN_INCLUDE_DIR AND UNURAN_LIBRARY AND NOT TARGET unuran::unuran)
  add_library(unuran::unuran UNKNOWN IMPORTED)
  set_target_properties(unuran::unuran PROPERTIES
    IMPORTED_LOCATION "${UNURAN_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${UNURAN_INCLUDE_DIR}")
endif()

if(NOT ROSS_FOUND)
  message(STATUS "unstep: ROSS was not found; what needs it is skipped (set ROSS_ROOT)")
endif()
