# Adds a program made of every source in `folder`. Each *.cmake file there is then included, and may
# add generated sources or libraries to the target, whose name is in `target`.
function(unstep_add_test_program target folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg EXCLUDE_FROM_ALL "" LIBRARIES)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.c" "${folder}/*.cpp")
  file(GLOB additions CONFIGURE_DEPENDS "${folder}/*.cmake")
  if(NOT sources)
    return()
  endif()
  add_executable(${target} ${sources})
  set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ${arg_EXCLUDE_FROM_ALL})
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/test/support")
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES})
  foreach(addition IN LISTS additions)
    include("${addition}")
  endforeach()
endfunction()

# Stands for tests that cannot be built here, so that CTest lists them as skipped.
function(unstep_add_skipped_test name reason)
  message(STATUS "unstep: the ${name} tests are skipped: ${reason}")
  add_test(NAME ${name} COMMAND "${CMAKE_COMMAND}" -E echo "skipped: ${reason}")
  set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: ")
endfunction()

add_subdirectory(unit)
add_subdirectory(lit)
add_subdirectory(bench)
add_subdirectory(pictures)
