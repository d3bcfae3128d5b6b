find_package(nlohmann_json REQUIRED)
anchorsim_tests(plugins anchorsim::plugins nlohmann_json::nlohmann_json)
add_dependencies(test_plugins anchorsim round_robin near_pickup busiest_first)
target_compile_definitions(test_plugins PRIVATE HAS_PYTHON_BRIDGE=$<TARGET_EXISTS:python_bridge>)
set_property(TEST plugins APPEND PROPERTY ENVIRONMENT
             "LSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp':print_suppressions=0")

# Libraries that are wrong in one way each. They use the headers alone, and link nothing of ours.
function(anchorsim_test_library name source)
  add_library(${name} MODULE libraries/${source})
  target_include_directories(${name} PRIVATE
                             $<TARGET_PROPERTY:anchorsim_plugins,INTERFACE_INCLUDE_DIRECTORIES>)
  target_compile_definitions(${name} PRIVATE ${ARGN})
  set_target_properties(${name} PROPERTIES PREFIX "")
  add_dependencies(test_plugins ${name})
endfunction()
anchorsim_test_library(unruly unruly.cpp)
anchorsim_test_library(other_containers unruly.cpp _GLIBCXX_DEBUG)
anchorsim_test_library(numbered_stamp impostor.cpp NUMBERED_STAMP)
anchorsim_test_library(other_headers unruly.cpp)
target_include_directories(other_headers BEFORE PRIVATE libraries/other_release)
anchorsim_test_library(unresolved impostor.cpp UNRESOLVED)
anchorsim_test_library(no_plugin impostor.cpp)

add_test(NAME plugins.header_digest
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/header_digest.sh ${PROJECT_SOURCE_DIR})

# Libraries built with the sanitizers cannot be linked by an outside project built without them.
if(NOT ANCHORSIM_SANITIZE)
  add_test(NAME plugins.installed
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(plugins.installed PROPERTIES TIMEOUT 600)
endif()
