if(NOT TARGET ROSS::ROSS)
  return()
endif()

add_executable(ross-network network.c)
target_link_libraries(ross-network PRIVATE ROSS::ROSS m)
unstep_generate(TARGET ross-network)
