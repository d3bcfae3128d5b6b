# Finds the Python that the package is built for, and sets ANCHORSIM_HAS_PYTHON.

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
