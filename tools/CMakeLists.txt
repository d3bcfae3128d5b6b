add_subdirectory(cli)
if(ANCHORSIM_TESTS)
  add_subdirectory(bench)
endif()
