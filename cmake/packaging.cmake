# `cpack` in the build folder makes a tarball and, where dpkg is, a .deb.

set(CPACK_GENERATOR TGZ)
find_program(UNSTEP_DPKG_SHLIBDEPS dpkg-shlibdeps)
if(UNSTEP_DPKG_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()

set(CPACK_PACKAGE_VENDOR "The unstep project")
set(CPACK_PACKAGE_CONTACT "The unstep project")
set(CPACK_PACKAGE_FILE_NAME "unstep-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_PACKAGE_DESCRIPTION
  "unstep reads the forward code of an optimistic simulation's event handlers,\nand writes the code that undoes them exactly.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
# dpkg-shlibdeps sees the libraries that the tool loads. It cannot see those that the static runtime
# is linked with, nor the built-in headers that Clang reads.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "liblz4-dev, g++ | libstdc++-dev")
if(TARGET unstep::unstep)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libclang-common-${LLVM_VERSION_MAJOR}-dev")
endif()

include(CPack)
