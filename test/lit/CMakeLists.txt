set(llvm_prefixes ${LLVM_INSTALL_PREFIX} /usr/lib/llvm-${UNSTEP_LLVM_VERSION})
find_package(Python3 COMPONENTS Interpreter QUIET)
find_program(UNSTEP_LIT NAMES lit.py lit llvm-lit NAMES_PER_DIR
  HINTS ${llvm_prefixes} PATH_SUFFIXES build/utils/lit utils/lit bin)
find_program(UNSTEP_FILECHECK FileCheck HINTS ${llvm_prefixes} PATH_SUFFIXES bin)
find_program(UNSTEP_CLANG clang HINTS ${llvm_prefixes} PATH_SUFFIXES bin)
find_program(UNSTEP_CLANGXX clang++ HINTS ${llvm_prefixes} PATH_SUFFIXES bin)
find_program(UNSTEP_GCC gcc)
find_program(UNSTEP_GXX g++)
foreach(needed Python3_EXECUTABLE UNSTEP_LIT UNSTEP_FILECHECK UNSTEP_CLANG UNSTEP_CLANGXX UNSTEP_GCC
               UNSTEP_GXX)
  if(NOT ${needed})
    unstep_add_skipped_test(lit "${needed} was not found")
    return()
  endif()
endforeach()

find_path(UNSTEP_CSMITH_INCLUDE_DIR csmith.h PATH_SUFFIXES csmith)

set(tool "")
if(TARGET unstep::unstep)
  set(tool "$<TARGET_FILE:unstep::unstep>")
endif()
set(ross_library "")
set(ross_includes "")
if(ROSS_FOUND)
  set(ross_library "$<TARGET_FILE:ROSS::ROSS>")
  set(ross_includes "$<TARGET_PROPERTY:ROSS::ROSS,INTERFACE_INCLUDE_DIRECTORIES>")
endif()
configure_file(lit.site.cfg.py.in lit.site.cfg.py.in @ONLY)
file(GENERATE OUTPUT lit.site.cfg.py INPUT "${CMAKE_CURRENT_BINARY_DIR}/lit.site.cfg.py.in")

# One CTest test for each file, so that each is reported, and skipped, under its own name.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.c *.cpp *.test)
list(FILTER tests EXCLUDE REGEX "(^|/)Inputs/")
foreach(test IN LISTS tests)
  add_test(NAME "lit/${test}"
    COMMAND "${Python3_EXECUTABLE}" "${UNSTEP_LIT}" --verbose --skip-test-time-recording
            "${CMAKE_CURRENT_BINARY_DIR}/${test}")
  set_tests_properties("lit/${test}" PROPERTIES
    SKIP_REGULAR_EXPRESSION "UNSUPPORTED: unstep :: " TIMEOUT 900)
endforeach()
