find_path(UNSTEP_LZ4_INCLUDE_DIR lz4.h REQUIRED)
find_library(UNSTEP_LZ4_LIBRARY lz4 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(unstep_runtime STATIC ${sources})
add_library(unstep::runtime ALIAS unstep_runtime)
set_target_properties(unstep_runtime PROPERTIES
  OUTPUT_NAME unstep
  ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
  POSITION_INDEPENDENT_CODE ON)
target_include_directories(unstep_runtime PUBLIC include)
target_include_directories(unstep_runtime SYSTEM PRIVATE "${UNSTEP_LZ4_INCLUDE_DIR}")
# A project that enables only C does not know which library C++ needs.
target_link_libraries(unstep_runtime PUBLIC "${UNSTEP_LZ4_LIBRARY}" stdc++ m)
# A model's debug build should not slow the tape down.
target_compile_options(unstep_runtime PRIVATE "$<$<NOT:$<CONFIG:Release>>:-O2>")

# The layout is fixed, and so not GNUInstallDirs': the tool finds its files relative to itself.
install(TARGETS unstep_runtime ARCHIVE DESTINATION lib)
install(DIRECTORY include/unstep DESTINATION include)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(unstep-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/unstep-config.cmake cmake/unstep-generate.cmake cmake/unstep-flags.cmake
              "${CMAKE_CURRENT_BINARY_DIR}/unstep-config-version.cmake"
  DESTINATION lib/cmake/unstep)

configure_file(cmake/unstep.pc.in unstep.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/unstep.pc" DESTINATION lib/pkgconfig)
