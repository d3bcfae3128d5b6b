find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(anchorsim-bench ${sources})
add_dependencies(anchorsim-bench anchorsim)
target_include_directories(anchorsim-bench PRIVATE ..)
target_compile_definitions(anchorsim-bench PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                   PROGRAM="$<TARGET_FILE:anchorsim>")
target_link_libraries(anchorsim-bench PRIVATE anchorsim::scenario anchorsim::plugins anchorsim::run anchorsim::sim
                      anchorsim::verify benchmark::benchmark CLI11::CLI11 fmt::fmt)
