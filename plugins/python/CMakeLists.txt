# The bridge embeds the system's Python, whose library is there wherever the program is installed,
# rather than whichever comes first on the PATH. -DPython3_EXECUTABLE=... chooses another.
if(NOT Python3_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python3_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python3 3.9 QUIET COMPONENTS Interpreter Development.Embed)
if(Python3_FOUND)
  set(PYBIND11_NOPYTHON ON)
  find_package(pybind11 2.9 QUIET CONFIG)
endif()
if(NOT Python3_FOUND OR NOT pybind11_FOUND)
  message(STATUS "Python rules are left out: they need python3-dev and pybind11-dev")
  return()
endif()

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS runtime.py)
file(READ runtime.py runtime_source)
configure_file(runtime_source.hpp.in generated/runtime_source.hpp @ONLY)

add_library(python_bridge MODULE bridge.cpp interpreter.cpp view.cpp)
target_include_directories(python_bridge SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_compile_definitions(python_bridge PRIVATE ANCHORSIM_PYTHON="${Python3_EXECUTABLE}")
target_link_libraries(python_bridge PRIVATE anchorsim::plugins pybind11::headers Python3::Python)
# It is loaded globally, so its copy of our libraries must not stand in for a later plugin's own.
target_link_options(python_bridge PRIVATE LINKER:--exclude-libs,ALL)
get_filename_component(folder ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${bridge_from_bin}/.. ABSOLUTE)
set_target_properties(python_bridge PROPERTIES
                      PREFIX "" CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${folder})
