# find_package(unstep) gives the library unstep::runtime, the function unstep_generate and, unless
# the runtime was installed alone, the program unstep::unstep and the library unstep::distributions.

if(CMAKE_VERSION VERSION_LESS 3.22)
  set(unstep_FOUND FALSE)
  set(unstep_NOT_FOUND_MESSAGE "unstep needs CMake 3.22 or later")
  return()
endif()

find_library(UNSTEP_LZ4_LIBRARY lz4)
if(NOT UNSTEP_LZ4_LIBRARY)
  set(unstep_FOUND FALSE)
  set(unstep_NOT_FOUND_MESSAGE "unstep's runtime needs the LZ4 library (Debian: liblz4-dev)")
  return()
endif()

# Through /lib, a link to /usr/lib on many systems, the prefix would seem to be /.
get_filename_component(_unstep_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_unstep_prefix "${_unstep_prefix}/../../.." ABSOLUTE)

# The targets are global, since unstep_generate may link one to a target of another directory.
if(NOT TARGET unstep::runtime)
  add_library(unstep::runtime STATIC IMPORTED GLOBAL)
  set_target_properties(unstep::runtime PROPERTIES
    IMPORTED_LOCATION "${_unstep_prefix}/lib/libunstep.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_unstep_prefix}/include"
    INTERFACE_LINK_LIBRARIES "${UNSTEP_LZ4_LIBRARY};stdc++;m")
endif()
if(NOT TARGET unstep::unstep AND EXISTS "${_unstep_prefix}/bin/unstep")
  add_executable(unstep::unstep IMPORTED GLOBAL)
  set_target_properties(unstep::unstep PROPERTIES IMPORTED_LOCATION "${_unstep_prefix}/bin/unstep")
endif()
if(NOT TARGET unstep::distributions AND EXISTS "${_unstep_prefix}/lib/libunstep_distributions.a")
  add_library(unstep::distributions STATIC IMPORTED GLOBAL)
  set_target_properties(unstep::distributions PROPERTIES
    IMPORTED_LOCATION "${_unstep_prefix}/lib/libunstep_distributions.a"
    INTERFACE_LINK_LIBRARIES unstep::runtime)
endif()
unset(_unstep_prefix)

include("${CMAKE_CURRENT_LIST_DIR}/unstep-generate.cmake")
