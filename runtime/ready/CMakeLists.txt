# A library of its own, since libunstep must build without the tool.
add_library(unstep_distributions STATIC distributions.c)
add_library(unstep::distributions ALIAS unstep_distributions)
set_target_properties(unstep_distributions PROPERTIES
  ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
  POSITION_INDEPENDENT_CODE ON)
target_compile_options(unstep_distributions PRIVATE "$<$<NOT:$<CONFIG:Release>>:-O2>")
unstep_generate(TARGET unstep_distributions HEADER unstep/internal/distribution_calls.h)

set(headers "${CMAKE_CURRENT_BINARY_DIR}/distribution_calls/include/unstep")
file(MAKE_DIRECTORY "${headers}/internal")
configure_file(reversible_distributions.h "${headers}" COPYONLY)
install(TARGETS unstep_distributions ARCHIVE DESTINATION lib)
install(DIRECTORY "${headers}" DESTINATION include)
