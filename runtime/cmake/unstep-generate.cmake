# unstep_generate(TARGET <target> [SOURCES <file>...] [FUNCTIONS <name>...] [HEADER <name>]
#                 [ANNOTATIONS <file>...] [SCRATCH <name>...] [STRATEGY <name>] [OPTIONS <word>...])
#
# Replaces sources of a target by unstep's outputs. The tool must parse each source with the flags
# that its output is compiled with. Only CMake's generator knows them all, so they are read back
# from the build's compile_commands.json: see unstep-flags.cmake.

include_guard(GLOBAL)
cmake_policy(VERSION 3.22)

function(unstep_generate)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "TARGET;HEADER;STRATEGY"
    "SOURCES;FUNCTIONS;ANNOTATIONS;SCRATCH;OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "unstep_generate: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(SOURCES IN_LIST arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "unstep_generate: SOURCES names no file")
  elseif(NOT TARGET "${arg_TARGET}")
    message(FATAL_ERROR "unstep_generate: TARGET '${arg_TARGET}' is not a target")
  elseif(NOT TARGET unstep::unstep)
    message(FATAL_ERROR "unstep_generate: this unstep is the runtime alone, without the tool")
  elseif(NOT CMAKE_GENERATOR MATCHES "(Ninja|Makefiles)$")
    message(FATAL_ERROR "unstep_generate: use Ninja or Unix Makefiles, not ${CMAKE_GENERATOR}")
  endif()

  if(NOT DEFINED arg_HEADER)
    set(arg_HEADER "${arg_TARGET}_unstep.h")
  endif()
  cmake_path(GET arg_HEADER STEM LAST_ONLY stem)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${stem}")
  get_property(taken GLOBAL PROPERTY "_unstep_target ${folder}" SET)
  if(taken)
    message(FATAL_ERROR
      "unstep_generate: an earlier call writes ${arg_HEADER}; give this one a HEADER of its own")
  endif()

  list(TRANSFORM arg_FUNCTIONS PREPEND --function=)
  list(TRANSFORM arg_SCRATCH PREPEND --scratch=)
  list(TRANSFORM arg_STRATEGY PREPEND --strategy=)
  set(options ${arg_FUNCTIONS} ${arg_SCRATCH} ${arg_STRATEGY} ${arg_OPTIONS})
  foreach(annotations IN LISTS arg_ANNOTATIONS)
    cmake_path(ABSOLUTE_PATH annotations NORMALIZE)
    list(APPEND options "--annotations=${annotations}")
  endforeach()

  # The rules wait for the end of the directory, when the target has all its sources.
  set_property(GLOBAL PROPERTY "_unstep_target ${folder}" "${arg_TARGET}")
  cmake_language(EVAL CODE "cmake_language(DEFER CALL _unstep_add_rules [==[${arg_TARGET}]==]
    [==[${folder}]==] [==[${arg_HEADER}]==] [==[${arg_SOURCES}]==] [==[${options}]==])")
endfunction()

# As CMake does, takes a relative source from the build tree when the source tree lacks it.
function(_unstep_locate variable source_dir binary_dir)
  cmake_path(ABSOLUTE_PATH ${variable} BASE_DIRECTORY "${source_dir}" NORMALIZE OUTPUT_VARIABLE path)
  cmake_path(ABSOLUTE_PATH ${variable} BASE_DIRECTORY "${binary_dir}" NORMALIZE OUTPUT_VARIABLE built)
  if(NOT EXISTS "${path}")
    set(path "${built}")
  endif()
  set(${variable} "${path}" PARENT_SCOPE)
endfunction()

# Sets `result` to C or CXX for a source that the target compiles as such, and to "" for any other.
function(_unstep_language result target source)
  get_property(language SOURCE "${source}" TARGET_DIRECTORY ${target} PROPERTY LANGUAGE)
  get_property(unused SOURCE "${source}" TARGET_DIRECTORY ${target} PROPERTY HEADER_FILE_ONLY)
  if(unused OR NOT language MATCHES "^(C|CXX)$")
    set(language "")
  endif()
  set(${result} "${language}" PARENT_SCOPE)
endfunction()

# Takes the `wanted` sources, or all C and C++ ones, out of the target, and lists them in `taken`.
# Lists in `generated` the files that other rules make for the target, which they may include.
function(_unstep_take_sources target wanted)
  foreach(property SOURCES SOURCE_DIR BINARY_DIR UNSTEP_INTERNAL_OUTPUTS)
    get_property(target_${property} TARGET ${target} PROPERTY ${property})
  endforeach()
  set(taken "")
  set(kept "")
  set(generated "")
  foreach(source IN LISTS wanted)
    _unstep_locate(source "${CMAKE_CURRENT_SOURCE_DIR}" "${CMAKE_CURRENT_BINARY_DIR}")
    _unstep_language(language ${target} "${source}")
    if(NOT language)
      message(FATAL_ERROR "unstep_generate: ${source} is not a C or C++ source of this project")
    endif()
    list(APPEND taken "${source}")
  endforeach()

  foreach(entry IN LISTS target_SOURCES)
    if(entry MATCHES "\\.(c|cc|cpp|cxx|C)>+$" AND NOT wanted)
      message(FATAL_ERROR "unstep_generate: ${target} has a source in a generator expression, "
        "${entry}; list it plainly, or name the sources to reverse with SOURCES")
    endif()
    if(entry MATCHES "\\$<|>$" OR entry IN_LIST target_UNSTEP_INTERNAL_OUTPUTS)
      list(APPEND kept "${entry}")
      continue()
    endif()
    set(source "${entry}")
    _unstep_locate(source "${target_SOURCE_DIR}" "${target_BINARY_DIR}")
    _unstep_language(language ${target} "${source}")
    get_property(is_generated SOURCE "${source}" TARGET_DIRECTORY ${target} PROPERTY GENERATED)
    if(language AND (NOT wanted OR source IN_LIST taken))
      list(APPEND taken "${source}")
    else()
      list(APPEND kept "${entry}")
      if(is_generated AND NOT language)
        list(APPEND generated "${source}")
      endif()
    endif()
  endforeach()

  if(NOT taken)
    message(FATAL_ERROR "unstep_generate: ${target} has no C or C++ source")
  endif()
  list(REMOVE_DUPLICATES taken)
  set_property(TARGET ${target} PROPERTY SOURCES "${kept}")
  set(taken "${taken}" PARENT_SCOPE)
  set(generated "${generated}" PARENT_SCOPE)
endfunction()

function(_unstep_common_folder result sources)
  list(GET sources 0 common)
  cmake_path(GET common PARENT_PATH common)
  foreach(source IN LISTS sources)
    cmake_path(IS_PREFIX common "${source}" is_below)
    while(NOT is_below)
      cmake_path(GET common PARENT_PATH common)
      cmake_path(IS_PREFIX common "${source}" is_below)
    endwhile()
  endforeach()
  set(${result} "${common}" PARENT_SCOPE)
endfunction()

# Has the target compile `output` as it would have compiled `source`.
function(_unstep_copy_properties target source output)
  set(set_on_output SOURCE "${output}" TARGET_DIRECTORY ${target})
  foreach(property LANGUAGE COMPILE_DEFINITIONS COMPILE_FLAGS COMPILE_OPTIONS INCLUDE_DIRECTORIES
                   OBJECT_DEPENDS SKIP_PRECOMPILE_HEADERS)
    get_property(value SOURCE "${source}" TARGET_DIRECTORY ${target} PROPERTY ${property})
    if(NOT "${value}" STREQUAL "")
      set_property(${set_on_output} PROPERTY ${property} "${value}")
    endif()
  endforeach()
  set_property(${set_on_output} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
  set_property(${set_on_output} APPEND PROPERTY COMPILE_OPTIONS
    "$<$<COMPILE_LANGUAGE:CXX>:-fno-access-control>")
endfunction()

function(_unstep_add_rules target folder header_name wanted options)
  _unstep_take_sources(${target} "${wanted}")
  _unstep_common_folder(common "${taken}")
  set(outputs "")
  set(languages "")
  foreach(source IN LISTS taken)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY "${common}" OUTPUT_VARIABLE below)
    _unstep_copy_properties(${target} "${source}" "${folder}/src/${below}")
    _unstep_language(language ${target} "${source}")
    list(APPEND outputs "${folder}/src/${below}")
    list(APPEND languages ${language})
  endforeach()
  set(header "${folder}/include/${header_name}")
  set(database "${folder}/compile_commands.json")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/unstep-flags.cmake")

  set_property(TARGET ${target} PROPERTY EXPORT_COMPILE_COMMANDS ON)
  add_custom_command(OUTPUT "${database}"
    COMMAND "${CMAKE_COMMAND}" "-Dbuild_database=${CMAKE_BINARY_DIR}/compile_commands.json"
            "-Ddatabase=${database}" "-Dsources=${taken}" "-Doutputs=${outputs}"
            "-Dlanguages=${languages}"
            "-DC_compiler=${CMAKE_C_COMPILER}" "-DCXX_compiler=${CMAKE_CXX_COMPILER}"
            "-DC_standard=${CMAKE_C_STANDARD_COMPUTED_DEFAULT}"
            "-DCXX_standard=${CMAKE_CXX_STANDARD_COMPUTED_DEFAULT}" -P "${script}"
    DEPENDS "${CMAKE_BINARY_DIR}/compile_commands.json" "${script}"
    COMMENT "Finding the compiler flags of ${target}" VERBATIM)
  # A rule serves only the targets of its own directory.
  get_property(target_dir TARGET ${target} PROPERTY BINARY_DIR)
  set(owner ${target})
  if(NOT target_dir STREQUAL CMAKE_CURRENT_BINARY_DIR)
    cmake_path(GET folder FILENAME stem)
    set(owner unstep_${target}_${stem})
  endif()
  # For Make, CMake only ever adds to this copy of the depfile, so that a header which has been
  # removed would make every later build run the tool.
  set(remembered "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${owner}.dir/compiler_depend.internal")
  add_custom_command(OUTPUT ${outputs} "${header}"
    COMMAND "${CMAKE_COMMAND}" -E rm -f "${remembered}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}/src" "${folder}/include"
    COMMAND "$<TARGET_FILE:unstep::unstep>" ${taken} -p "${folder}" --output-dir "${folder}/src"
            --header "${header}" --depfile "${folder}/sources.d" ${options}
    DEPENDS ${taken} ${generated} "${database}" "$<TARGET_FILE:unstep::unstep>"
    DEPFILE "${folder}/sources.d"
    COMMENT "Generating reverse code for ${target}" VERBATIM)

  if(NOT owner STREQUAL target)
    add_custom_target(${owner} DEPENDS ${outputs} "${header}")
    add_dependencies(${target} ${owner})
    set_property(SOURCE ${outputs} "${header}" TARGET_DIRECTORY ${target} PROPERTY GENERATED ON)
  endif()

  set_property(TARGET ${target} APPEND PROPERTY SOURCES ${outputs} "${header}")
  set_property(TARGET ${target} APPEND PROPERTY UNSTEP_INTERNAL_OUTPUTS ${outputs} "${header}")
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}/include>")
  # target_link_libraries would insist on the signature, plain or keyword, that the user chose.
  set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES unstep::runtime)
  set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES unstep::runtime)
endfunction()
