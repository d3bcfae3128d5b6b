# A fleet controller that links the planner and nothing else. It builds on its own too:
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=<where anchorsim is installed> && cmake --build build
cmake_minimum_required(VERSION 3.22)
project(anchorsim_controller LANGUAGES CXX)

if(NOT TARGET anchorsim::planner)
  find_package(anchorsim REQUIRED COMPONENTS planner)
endif()

add_executable(controller controller.cpp)
target_link_libraries(controller PRIVATE anchorsim::planner)
