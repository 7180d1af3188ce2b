find_path(UNSTEP_LZ4_INCLUDE_DIR lz4.h REQUIRED)
find_library(UNSTEP_LZ4_LIBRARY lz4 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(unstep_runtime STATIC ${sources})
add_library(unstep::runtime ALIAS unstep_runtime)
set_target_properties(unstep_runtime PROPERTIES
  OUTPUT_NAME unstep
  EXPORT_NAME runtime
  ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
  POSITION_INDEPENDENT_CODE ON)
target_include_directories(unstep_runtime
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:include>")
target_include_directories(unstep_runtime SYSTEM PRIVATE "${UNSTEP_LZ4_INCLUDE_DIR}")
target_link_libraries(unstep_runtime PUBLIC "$<BUILD_INTERFACE:${UNSTEP_LZ4_LIBRARY}>" m)
# A model's debug build should not slow the tape down.
target_compile_options(unstep_runtime PRIVATE "$<$<NOT:$<CONFIG:Release>>:-O2>")

# The layout is fixed, and so not GNUInstallDirs': the tool finds its files relative to itself.
install(TARGETS unstep_runtime EXPORT unstep ARCHIVE DESTINATION lib)
install(DIRECTORY include/unstep DESTINATION include)
