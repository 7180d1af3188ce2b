# An example takes part in `./run demo` with add_dependencies(demo <a target that runs it>).
add_custom_target(demo)

if(NOT TARGET unstep::unstep)
  message(STATUS "unstep: the examples need the tool, and are left out")
  return()
endif()

# This example has only a Makefile. It is built here too, so that lint finds its generated header.
add_executable(shop make/shop.c make/stock.c)
unstep_generate(TARGET shop SOURCES make/stock.c FUNCTIONS sell HEADER stock_unstep.h)

file(GLOB examples CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(example IN LISTS examples)
  cmake_path(GET example PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
