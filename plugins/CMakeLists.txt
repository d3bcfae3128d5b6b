anchorsim_room(plugins PUBLIC anchorsim::planner PRIVATE ${CMAKE_DL_LIBS}
               EXCLUDE "^(examples|python)/")
target_include_directories(anchorsim_plugins PUBLIC $<BUILD_INTERFACE:${digest_include_root}>)

# The program finds the Python bridge and the package by these paths from its own folder.
set(bridge_from_bin ../lib/anchorsim/python_bridge.so)
target_compile_definitions(anchorsim_plugins PRIVATE ANCHORSIM_BRIDGE_FROM_BIN="${bridge_from_bin}"
                           ANCHORSIM_PACKAGES_FROM_BIN="../${python_folder}")

add_subdirectory(python)
if(ANCHORSIM_TESTS)
  add_subdirectory(examples)
endif()
