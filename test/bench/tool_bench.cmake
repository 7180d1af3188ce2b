# tool_bench.cpp runs the tool, and Clang beside it.
find_program(UNSTEP_CLANG clang HINTS ${LLVM_INSTALL_PREFIX} PATH_SUFFIXES bin)
if(NOT TARGET unstep::unstep OR NOT UNSTEP_CLANG)
  set_source_files_properties(tool_bench.cpp PROPERTIES HEADER_FILE_ONLY ON)
  return()
endif()

add_dependencies(${target} unstep)
set(definitions "UNSTEP_TOOL=\"$<TARGET_FILE:unstep::unstep>\"" "UNSTEP_CLANG=\"${UNSTEP_CLANG}\""
  "UNSTEP_MODEL=\"${PROJECT_SOURCE_DIR}/examples/ross-network/network.c\"")
if(ROSS_FOUND)
  list(APPEND definitions
    "UNSTEP_ROSS_PATH=\"$<JOIN:$<TARGET_PROPERTY:ROSS::ROSS,INTERFACE_INCLUDE_DIRECTORIES>,:>\"")
endif()
set_source_files_properties(tool_bench.cpp PROPERTIES COMPILE_DEFINITIONS "${definitions}")
