# Finds Clang's libraries, of the major version UNSTEP_LLVM_VERSION. Clang's package finds the LLVM
# that matches it. Clang_DIR or CMAKE_PREFIX_PATH names an installation in another place.

# A build folder remembers where it found them, which would outlast a change of version.
if(DEFINED UNSTEP_LLVM_VERSION_SOUGHT AND NOT UNSTEP_LLVM_VERSION_SOUGHT EQUAL UNSTEP_LLVM_VERSION)
  unset(Clang_DIR CACHE)
  unset(LLVM_DIR CACHE)
endif()
set(UNSTEP_LLVM_VERSION_SOUGHT "${UNSTEP_LLVM_VERSION}" CACHE INTERNAL "")

# Clang's package accepts only its own major and minor version, and every release is N.1.
find_package(Clang ${UNSTEP_LLVM_VERSION}.1 CONFIG QUIET
  HINTS "/usr/lib/llvm-${UNSTEP_LLVM_VERSION}" "/usr/lib/llvm${UNSTEP_LLVM_VERSION}"
        "/usr/lib64/llvm${UNSTEP_LLVM_VERSION}")

if(Clang_FOUND)
  message(STATUS "unstep: using LLVM and Clang ${LLVM_PACKAGE_VERSION} in ${LLVM_INSTALL_PREFIX}")
else()
  message(STATUS "unstep: Clang ${UNSTEP_LLVM_VERSION} was not found; building the runtime alone")
endif()
