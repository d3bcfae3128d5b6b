cmake_minimum_required(VERSION 3.22)
project(anchorsim VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A discrete-event twin of a warehouse's vehicle fleet that cannot deadlock")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
option(ANCHORSIM_TESTS "Build the tests, the benchmarks and the examples" ON)
option(ANCHORSIM_WERROR "Treat compiler warnings as errors" OFF)
option(ANCHORSIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(ANCHORSIM_FUZZ "Build a libFuzzer target for each reader, with Clang" OFF)
option(ANCHORSIM_UNITY "Compile several sources at a time: much faster from scratch" ON)

include(tools/cmake/Rooms.cmake)
find_package(fmt REQUIRED)
find_package(Boost 1.74 REQUIRED)

add_subdirectory(models)
add_subdirectory(planner)
add_subdirectory(plugins)
add_subdirectory(framework)
add_subdirectory(tools)
if(ANCHORSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(tools/cmake/Install.cmake)
include(tools/cmake/Package.cmake)
