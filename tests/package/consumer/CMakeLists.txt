# An outside project that links the whole of an installed anchorsim.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

find_package(anchorsim 0.1 REQUIRED COMPONENTS framework)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE anchorsim::framework)
