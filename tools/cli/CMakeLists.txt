find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(python_)?main.cpp$")
add_library(anchorsim_cli STATIC ${sources})
target_include_directories(anchorsim_cli PUBLIC ..)
target_link_libraries(anchorsim_cli PRIVATE anchorsim::api CLI11::CLI11 fmt::fmt)

# CLI11 is slow to compile, but must be optimised like the rest: the linker may take this file's
# copy of a template, such as std::string's, for the whole program.
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS ANCHORSIM_VERSION="${PROJECT_VERSION}"
  SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(anchorsim main.cpp)
target_link_libraries(anchorsim PRIVATE anchorsim_cli)
target_link_options(anchorsim PRIVATE LINKER:--dynamic-list=${PROJECT_SOURCE_DIR}/plugins/exports.list)
if(TARGET python_bridge)
  add_dependencies(anchorsim python_bridge python_package)
endif()

if(ANCHORSIM_HAS_PYTHON)
  anchorsim_python_module(program python_main.cpp)
  target_link_libraries(python_program PRIVATE anchorsim_cli anchorsim::plugins)
endif()
