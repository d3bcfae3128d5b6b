# Fleet controllers that link the planner and nothing else. They build on their own too:
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=<where anchorsim is installed> && cmake --build build
cmake_minimum_required(VERSION 3.22)
project(anchorsim_controller LANGUAGES CXX)

if(NOT TARGET anchorsim::planner)
  find_package(anchorsim REQUIRED COMPONENTS planner)
endif()

foreach(name controller guarded_controller)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE anchorsim::planner)
endforeach()
