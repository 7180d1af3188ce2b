# The benchmarks of the tape and of deltas run generated code.
if(NOT TARGET unstep::unstep)
  return()
endif()

set(bphold "${PROJECT_SOURCE_DIR}/examples/bphold")
target_sources(${target} PRIVATE handlers/delta_bench.cpp handlers/tape_bench.cpp
  handlers/journalled.c handlers/queue.c "${bphold}/events.c")
target_include_directories(${target} PRIVATE "${bphold}" "${UNSTEP_LZ4_INCLUDE_DIR}")
unstep_generate(TARGET ${target} HEADER bench_chosen.h SOURCES handlers/queue.c "${bphold}/events.c")
unstep_generate(TARGET ${target} HEADER bench_journalled.h SOURCES handlers/journalled.c
  STRATEGY journal)
