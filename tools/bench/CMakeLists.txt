find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# The plots are drawn by a script, with the Python that has the system's Matplotlib.
set(python python3)
if(Python3_EXECUTABLE)
  set(python ${Python3_EXECUTABLE})
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(anchorsim-bench ${sources})
add_dependencies(anchorsim-bench anchorsim)
target_include_directories(anchorsim-bench PRIVATE ..)
target_compile_definitions(anchorsim-bench PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                   PROGRAM="$<TARGET_FILE:anchorsim>"
                                                   PYTHON="${python}")
target_link_libraries(anchorsim-bench PRIVATE anchorsim::scenario anchorsim::plugins anchorsim::run anchorsim::sim
                      anchorsim::verify benchmark::benchmark CLI11::CLI11 fmt::fmt
                      nlohmann_json::nlohmann_json)
