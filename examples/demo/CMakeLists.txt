set(samplers "${PROJECT_SOURCE_DIR}/examples/fpt/fpt.c" "${PROJECT_SOURCE_DIR}/examples/tdr/tdr.c")

add_library(example_samplers STATIC ${samplers})
target_include_directories(example_samplers PUBLIC ../fpt ../tdr)
unstep_generate(TARGET example_samplers HEADER samplers.h)

add_executable(unstep-demo demo.c)
target_link_libraries(unstep-demo PRIVATE example_samplers)

set(generated "${CMAKE_CURRENT_BINARY_DIR}/samplers")
add_custom_target(run_demo
  COMMAND unstep::unstep ${samplers} -p "${generated}" --explain
  COMMAND "${CMAKE_COMMAND}" -E echo
  COMMAND "${CMAKE_COMMAND}" -E echo "The generated code is in ${generated}/src"
  COMMAND "${CMAKE_COMMAND}" -E echo
  COMMAND unstep-demo
  COMMENT "Explaining, running and undoing the example samplers" USES_TERMINAL VERBATIM)
add_dependencies(demo run_demo)
