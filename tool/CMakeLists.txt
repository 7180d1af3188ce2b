option(UNSTEP_TOOL_QUICK_BUILD "Compile the tool fast: no optimisation, and assertions on" OFF)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/driver/Main\\.cpp$")
add_library(unstep_tool STATIC ${sources})
target_include_directories(unstep_tool PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(unstep_tool SYSTEM PUBLIC ${LLVM_INCLUDE_DIRS} ${CLANG_INCLUDE_DIRS})
target_link_libraries(unstep_tool PUBLIC clang-cpp LLVM ${CMAKE_DL_LIBS})
if(NOT LLVM_ENABLE_RTTI)
  target_compile_options(unstep_tool PUBLIC -fno-rtti)
endif()
# GCC's optimiser reports this inside Clang's headers, though they are system headers.
target_compile_options(unstep_tool PUBLIC "$<$<CXX_COMPILER_ID:GNU>:-Wno-nonnull>")

# Clang 19 reports this inside libstdc++ 12, wherever a stable sort is instantiated.
target_compile_options(unstep_tool PUBLIC "$<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>")

target_precompile_headers(unstep_tool PRIVATE
  <clang/AST/ASTContext.h> <clang/AST/Attr.h> <clang/AST/DeclCXX.h> <clang/AST/DeclTemplate.h>
  <clang/AST/ExprCXX.h> <clang/AST/StmtCXX.h> <clang/Basic/SourceManager.h>
  <clang/Lex/Preprocessor.h> <map> <set>)
# With a timestamp in it, no two precompiled headers would be alike to ccache.
target_compile_options(unstep_tool PRIVATE
  "$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")

if(UNSTEP_TOOL_QUICK_BUILD)
  target_compile_options(unstep_tool PUBLIC -O0 -g0 -UNDEBUG)
  find_program(UNSTEP_MOLD mold)
  if(UNSTEP_MOLD)
    target_link_options(unstep_tool PUBLIC -fuse-ld=mold)
  endif()
endif()

add_executable(unstep driver/Main.cpp)
add_executable(unstep::unstep ALIAS unstep)
target_link_libraries(unstep PRIVATE unstep_tool)
target_compile_definitions(unstep PRIVATE UNSTEP_VERSION="${PROJECT_VERSION}")
# The generator expression keeps a multi-configuration build from adding a folder.
set_target_properties(unstep PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")

# The tool finds its files relative to itself, so the build tree is laid out like an installation.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include" "${PROJECT_BINARY_DIR}/share/unstep")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/runtime/include/unstep"
  "${PROJECT_BINARY_DIR}/include/unstep" SYMBOLIC)
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/library"
  "${PROJECT_BINARY_DIR}/share/unstep/library" SYMBOLIC)

install(TARGETS unstep RUNTIME DESTINATION bin)
install(DIRECTORY library DESTINATION share/unstep)
install(FILES "${PROJECT_SOURCE_DIR}/docs/unstep.1" DESTINATION share/man/man1)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs/" DESTINATION share/doc/unstep PATTERN *.1 EXCLUDE)
