# Builds each .cpp file here as a plugin. Copy the folder anywhere to start your own:
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=<where anchorsim is installed> && cmake --build build
cmake_minimum_required(VERSION 3.22)
project(anchorsim_examples LANGUAGES CXX)

if(NOT TARGET anchorsim::plugins)
  find_package(anchorsim REQUIRED)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_library(${name} MODULE ${source})
  target_link_libraries(${name} PRIVATE anchorsim::plugins)
  set_target_properties(${name} PROPERTIES PREFIX "")
endforeach()
