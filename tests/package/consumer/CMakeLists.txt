# An outside project that links the whole of an installed anchorsim.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

find_package(anchorsim 0.1 REQUIRED COMPONENTS framework)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE anchorsim::framework)

# The parts can be linked by name too, and the simulator brings the loader with it.
add_executable(consumer_of_parts main.cpp)
target_link_libraries(consumer_of_parts PRIVATE anchorsim::sim anchorsim::plugins)
foreach(part IN ITEMS models planner io verify)
  if(NOT TARGET anchorsim::${part})
    message(FATAL_ERROR "anchorsim::${part} is missing")
  endif()
endforeach()
