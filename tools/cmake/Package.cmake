# `cpack` in the build folder makes a Debian package of all that is installed.

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_VENDOR "The anchorsim project")
set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}")
set(CPACK_PACKAGE_DESCRIPTION
"Simulates a fleet of automated guided vehicles on a warehouse's own layout and
orders, verifies timetables, and writes reports that replay a run. Includes
the planner as a C++ library, and the headers for writing scheduling rules.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
# The shared libraries are read off the program and the Python bridge. Every plugin links fmt.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, python3")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "cmake, g++, libpugixml-dev, libsimgrid-dev, libutf8proc-dev, libyaml-cpp-dev, libzip-dev, pkg-config, slurm-client")

include(CPack)
