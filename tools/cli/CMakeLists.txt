find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX /main.cpp$)
# The Python package carries out the same commands.
add_library(anchorsim_commands STATIC ${sources})
target_include_directories(anchorsim_commands PUBLIC ..)
target_link_libraries(anchorsim_commands PUBLIC
  anchorsim::scenario
  anchorsim::metrics
  anchorsim::plugins
  anchorsim::report
  anchorsim::run
  anchorsim::store
  anchorsim::study
  anchorsim::verify
  PRIVATE
  CLI11::CLI11
  fmt::fmt
  nlohmann_json::nlohmann_json)

# CLI11 is slow to compile, but must be optimised like the rest: the linker may take this file's
# copy of a template, such as std::string's, for the whole program.
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS ANCHORSIM_VERSION="${PROJECT_VERSION}"
  SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(anchorsim main.cpp)
target_link_libraries(anchorsim PRIVATE anchorsim_commands)
target_link_options(anchorsim PRIVATE LINKER:--dynamic-list=${PROJECT_SOURCE_DIR}/plugins/exports.list)
if(TARGET python_bridge)
  add_dependencies(anchorsim python_bridge python_package)
endif()
