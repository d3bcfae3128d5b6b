# Finds the Python that the package is built for, sets ANCHORSIM_HAS_PYTHON, and builds modules.

# That is the system's, whose library is there wherever the program is installed, rather than
# whichever comes first on the PATH. pip, or -DPython3_EXECUTABLE=..., chooses another.
if(NOT Python3_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python3_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python3 3.9 QUIET COMPONENTS Interpreter Development.Module
             OPTIONAL_COMPONENTS Development.Embed)
if(Python3_FOUND)
  set(PYBIND11_NOPYTHON ON)
  find_package(pybind11 2.9 QUIET CONFIG)
endif()

# From the root of the build, or of an installation.
set(python_folder lib/python3/dist-packages)

set(ANCHORSIM_HAS_PYTHON OFF)
if(Python3_FOUND AND pybind11_FOUND)
  set(ANCHORSIM_HAS_PYTHON ON)
elseif(SKBUILD)
  message(FATAL_ERROR "The Python package needs Python's headers and pybind11")
else()
  message(STATUS "The Python package and rules are left out: they need python3-dev and pybind11-dev")
endif()

# The package is laid out in the build folder as in an installation, so PYTHONPATH can name either.
set(python_package_built ${PROJECT_BINARY_DIR}/${python_folder}/anchorsim)
if(SKBUILD)
  set(python_package_installed DESTINATION anchorsim COMPONENT wheel)
else()
  set(python_package_installed DESTINATION ${python_folder}/anchorsim)
endif()

# anchorsim_python_module(NAME sources...)
#
# Builds and installs the package's compiled module _NAME, as the target python_NAME.
function(anchorsim_python_module name)
  set(target python_${name})
  Python3_add_library(${target} MODULE WITH_SOABI ${ARGN})
  target_link_libraries(${target} PRIVATE pybind11::headers)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME _${name} CXX_VISIBILITY_PRESET hidden
                        LIBRARY_OUTPUT_DIRECTORY ${python_package_built})
  install(TARGETS ${target} ${python_package_installed})

  # It shows compiled plugins what the program does, and nothing else.
  set(exports ${PROJECT_SOURCE_DIR}/plugins/exports.list)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${exports})
  file(READ ${exports} symbols)
  string(REGEX MATCH "extern[^}]*};" symbols "${symbols}")
  set(script ${CMAKE_CURRENT_BINARY_DIR}/exports.map)
  file(CONFIGURE OUTPUT ${script} CONTENT "{ global: PyInit__${name}; ${symbols} local: *; };\n")
  target_link_options(${target} PRIVATE LINKER:--version-script=${script})
endfunction()
