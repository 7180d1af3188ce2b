# Internal: a script that unstep_generate runs at build time. It writes `database`, a compilation
# database that gives each of `sources` the command that `build_database` has for its output. The
# file is left alone when it would not change, so that configuring again remakes nothing.

cmake_minimum_required(VERSION 3.22)

# Double quotes with backslashes serve both JSON and the command lines within it.
function(quote result text)
  string(REGEX REPLACE "([\\\"])" "\\\\\\1" text "${text}")
  set(${result} "\"${text}\"" PARENT_SCOPE)
endfunction()

# Searches the text, since string(JSON) would parse a large project's whole file for each entry.
function(find_entry result output)
  quote(name "${output}")
  string(FIND "${build_commands}" "\"file\": ${name}" position)
  if(position EQUAL -1)
    message(FATAL_ERROR "unstep_generate: ${build_database} has no command for ${output}")
  endif()
  string(SUBSTRING "${build_commands}" 0 ${position} before)
  string(FIND "${before}" "\n{" start REVERSE)
  string(SUBSTRING "${before}" ${start} -1 entry)
  set(${result} "${entry}\"file\": ${name}}" PARENT_SCOPE)
endfunction()

# Finds what a compiler adds unasked: its default standard and, if it is a wrapper such as mpicc,
# definitions and include paths. With -###, GCC and Clang print their front end's arguments.
function(find_hidden_flags language)
  set(name c)
  set(dialect gnu)
  if(language STREQUAL CXX)
    set(name c++)
    set(dialect gnu++)
  endif()
  set(first "-x ${name}")
  if(${language}_standard)
    string(APPEND first " -std=${dialect}${${language}_standard}")
  endif()
  set(last "")

  execute_process(COMMAND "${${language}_compiler}" "-###" -E -x ${name} /dev/null
    OUTPUT_QUIET ERROR_VARIABLE plan)
  string(REGEX MATCH "[/-]cc1(plus)?\"? [^\n]*" front_end "${plan}")
  string(REGEX MATCHALL "\"([^\"\\]|\\\\.)*\"|[^ ]+" words "${front_end}")
  set(previous "")
  foreach(word IN LISTS words)
    if(previous MATCHES "^\"?-(I|isystem|iquote|idirafter)\"?$")
      string(APPEND last " ${previous} ${word}")
    elseif(previous MATCHES "^\"?-(D|U|include)\"?$")
      string(APPEND first " ${previous} ${word}")
    elseif(word MATCHES "^\"?-std=")
      string(APPEND first " ${word}")
    endif()
    set(previous "${word}")
  endforeach()
  set(${language}_first "${first}" PARENT_SCOPE)
  set(${language}_last "${last}" PARENT_SCOPE)
endfunction()

file(READ "${build_database}" build_commands)
set(entries "")
set(separator "")
foreach(source output language IN ZIP_LISTS sources outputs languages)
  if(NOT DEFINED ${language}_first)
    find_hidden_flags(${language})
  endif()
  find_entry(entry "${output}")
  string(JSON directory GET "${entry}" directory)
  string(JSON command GET "${entry}" command)

  # The command is: compiler flags -o object -c output. The build tool would have undone each $$.
  set(word "(\"[^\"]*\"|[^ \"]+)")
  if(NOT command MATCHES "^${word} (.*) -o ${word} +-c ${word}$")
    message(FATAL_ERROR "unstep_generate: cannot find the flags in this command: ${command}")
  endif()
  string(REPLACE "$$" "$" flags "${CMAKE_MATCH_2}")

  quote(source "${source}")
  quote(directory "${directory}")
  quote(command "${CMAKE_MATCH_1} ${${language}_first} ${flags}${${language}_last} -c ${source}")
  string(APPEND entries
    "${separator}{\"directory\": ${directory}, \"command\": ${command}, \"file\": ${source}}")
  set(separator ",\n")
endforeach()

file(WRITE "${database}.new" "[\n${entries}\n]\n")
file(COPY_FILE "${database}.new" "${database}" ONLY_IF_DIFFERENT)
file(REMOVE "${database}.new")
