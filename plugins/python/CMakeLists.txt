if(NOT ANCHORSIM_HAS_PYTHON OR NOT TARGET Python3::Python)
  return()
endif()

add_library(python_bridge MODULE bridge.cpp)
target_compile_definitions(python_bridge PRIVATE ANCHORSIM_PYTHON="${Python3_EXECUTABLE}")
target_link_libraries(python_bridge PRIVATE anchorsim::plugins Python3::Python)
# It is loaded globally, so its copy of our libraries must not stand in for a later plugin's own.
target_link_options(python_bridge PRIVATE LINKER:--exclude-libs,ALL)
get_filename_component(folder ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${bridge_from_bin}/.. ABSOLUTE)
set_target_properties(python_bridge PROPERTIES
                      PREFIX "" CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${folder})
