add_executable(bphold alone.c events.c)
unstep_generate(TARGET bphold SOURCES events.c)

if(TARGET ROSS::ROSS)
  add_executable(bphold-ross on_ross.c)
  target_link_libraries(bphold-ross PRIVATE ROSS::ROSS m)
  unstep_generate(TARGET bphold-ross)
endif()
