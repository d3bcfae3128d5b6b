# An outside project cannot link libraries that were built with the sanitizers.
if(NOT ANCHORSIM_SANITIZE)
  add_test(NAME package
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(package PROPERTIES TIMEOUT 600 ENVIRONMENT
    "CMAKE=${CMAKE_COMMAND};CXX=${CMAKE_CXX_COMPILER};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endif()

# Compiled here too, so that the linter knows its include paths.
add_library(package_consumer OBJECT consumer/main.cpp)
target_link_libraries(package_consumer PRIVATE anchorsim::sim anchorsim::plugins anchorsim::verify)
