anchorsim_room(planner PUBLIC anchorsim::models PRIVATE Boost::headers fmt::fmt
               EXCLUDE "^examples/")
if(ANCHORSIM_TESTS)
  add_subdirectory(examples)
endif()
