add_library(gate_plugin MODULE gate_plugin.cpp)
target_link_libraries(gate_plugin PRIVATE anchorsim::plugins)
set_target_properties(gate_plugin PROPERTIES
                      PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

add_library(test_study_support STATIC background.cpp gated_study.cpp)
target_link_libraries(test_study_support PUBLIC test_support)
add_dependencies(test_study_support gate_plugin anchorsim)
