# The reports in headless Chromium: one test for each *_test.py.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script IN LISTS scripts)
  get_filename_component(module ${script} NAME_WE)
  string(REPLACE "_test" "" name ${module})
  add_test(NAME browser.${name} COMMAND Python3::Interpreter -B -m unittest -v ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(browser.${name} PROPERTIES LABELS browser TIMEOUT 600
                       SKIP_REGULAR_EXPRESSION "SKIPPED: "
                       ENVIRONMENT ANCHORSIM=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/anchorsim)
endforeach()
