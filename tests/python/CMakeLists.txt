# The Python package: one test for each *_test.py, and one for each way of installing it.
if(NOT ANCHORSIM_HAS_PYTHON)
  set(reason "this build has none")
elseif(ANCHORSIM_SANITIZE)
  set(reason "Python cannot import a module that is built with the sanitizers")
endif()
if(reason)
  add_test(NAME python COMMAND ${CMAKE_COMMAND} -E echo "SKIPPED: the Python package, as ${reason}")
  set_tests_properties(python PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")
  return()
endif()

set(environment ANCHORSIM_BUILD=${PROJECT_BINARY_DIR} PYTHONDONTWRITEBYTECODE=1
    PYTHONPATH=${PROJECT_BINARY_DIR}/${python_folder})
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script IN LISTS scripts)
  get_filename_component(module ${script} NAME_WE)
  string(REPLACE "_test" "" name ${module})
  add_test(NAME python.${name} COMMAND Python3::Interpreter -m unittest -v ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(python.${name} PROPERTIES TIMEOUT 600 ENVIRONMENT "${environment}")
endforeach()

foreach(way IN ITEMS prefix deb pip)
  add_test(NAME python.install.${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install.sh ${way}
           ${PROJECT_BINARY_DIR} ${Python3_EXECUTABLE})
  set_tests_properties(python.install.${way} PROPERTIES TIMEOUT 900
                       SKIP_REGULAR_EXPRESSION "SKIPPED: ")
endforeach()
set_tests_properties(python.install.deb python.install.pip PROPERTIES LABELS packaging)
