# find_package(anchorsim [COMPONENTS planner framework]) gives:
#
#   planner    anchorsim::planner, and anchorsim::plugins with the built-in rules. Needs only fmt.
#   framework  anchorsim::framework: the above with load, simulate and verify.
#
# With no components named, the framework is there if its dependencies are.

include(CMakeFindDependencyMacro)
find_dependency(fmt)
include(${CMAKE_CURRENT_LIST_DIR}/planner.cmake)
set(anchorsim_planner_FOUND TRUE)

if(NOT anchorsim_FIND_COMPONENTS OR "framework" IN_LIST anchorsim_FIND_COMPONENTS)
  find_package(yaml-cpp QUIET)
  find_package(pugixml QUIET)
  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND)
    pkg_check_modules(libutf8proc QUIET IMPORTED_TARGET libutf8proc)
    pkg_check_modules(icu-uc QUIET IMPORTED_TARGET icu-uc)
    pkg_check_modules(libzip QUIET IMPORTED_TARGET libzip)
    pkg_check_modules(SimGrid QUIET IMPORTED_TARGET simgrid>=3.32)
  endif()
  set(anchorsim_missing "")
  foreach(anchorsim_need IN ITEMS yaml-cpp pugixml PkgConfig libutf8proc icu-uc libzip SimGrid)
    if(NOT ${anchorsim_need}_FOUND)
      string(APPEND anchorsim_missing " ${anchorsim_need}")
    endif()
  endforeach()
  if(NOT anchorsim_missing)
    include(${CMAKE_CURRENT_LIST_DIR}/framework.cmake)
    set(anchorsim_framework_FOUND TRUE)
  endif()
endif()

foreach(anchorsim_part IN LISTS anchorsim_FIND_COMPONENTS)
  if(anchorsim_FIND_REQUIRED_${anchorsim_part} AND NOT anchorsim_${anchorsim_part}_FOUND)
    set(anchorsim_FOUND FALSE)
    if(anchorsim_part STREQUAL "framework")
      set(anchorsim_NOT_FOUND_MESSAGE
          "the framework needs the development files of:${anchorsim_missing}")
    else()
      set(anchorsim_NOT_FOUND_MESSAGE
          "there is no component \"${anchorsim_part}\", only planner and framework")
    endif()
  endif()
endforeach()
unset(anchorsim_missing)
