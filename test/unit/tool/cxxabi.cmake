# Among LLVM's headers may be libc++abi's <cxxabi.h>, which clashes with libstdc++.
target_compile_definitions(${target} PRIVATE GTEST_HAS_CXXABI_H_=0)
