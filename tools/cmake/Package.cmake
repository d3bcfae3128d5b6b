# `cpack` in the build folder makes a Debian package of all that is installed.

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_VENDOR "The anchorsim project")
set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}")
set(CPACK_PACKAGE_DESCRIPTION
"Simulates a fleet of automated guided vehicles on a warehouse's own layout and
orders, verifies timetables, and writes reports that replay a run. Includes
a Python package, the planner as a C++ library, and the headers for
writing scheduling rules.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
# The shared libraries are read off the program and the Python bridge. Every plugin links fmt.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, tzdata")
if(ANCHORSIM_HAS_PYTHON)
  # The package's compiled module serves one version of Python.
  math(EXPR next_minor "${Python3_VERSION_MINOR} + 1")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
         ", python3 (>= 3.${Python3_VERSION_MINOR}~), python3 (<< 3.${next_minor})")
  # Python writes its caches beside the package, and dpkg knows nothing of them.
  set(prerm ${PROJECT_BINARY_DIR}/debian/prerm)
  file(GENERATE OUTPUT ${prerm} CONTENT
       "#!/bin/sh\nset -e\nrm -rf \"$DPKG_ROOT/usr/${python_folder}/anchorsim/__pycache__\"\n")
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${prerm})
  set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "cmake, g++, libcctz-dev, libicu-dev, libpugixml-dev, libsimgrid-dev, libutf8proc-dev, libyaml-cpp-dev, libzip-dev, pkg-config, python3-matplotlib, python3-pandas, slurm-client")

include(CPack)
