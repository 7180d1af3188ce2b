add_executable(queueing-network main.cpp network.cpp)
unstep_generate(TARGET queueing-network SOURCES network.cpp FUNCTIONS Network::advance
  HEADER network_unstep.h)

add_custom_target(run-queueing-network COMMAND queueing-network)
add_dependencies(demo run-queueing-network)
