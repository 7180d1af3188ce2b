# An example takes part in `./run demo` with add_dependencies(demo <a target that runs it>).
add_custom_target(demo)

if(NOT TARGET unstep::unstep)
  message(STATUS "unstep: the examples need the tool, and are left out")
  return()
endif()

file(GLOB examples CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(example IN LISTS examples)
  cmake_path(GET example PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
