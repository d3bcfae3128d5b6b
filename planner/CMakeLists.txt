anchorsim_room(planner PUBLIC anchorsim::models PRIVATE Boost::headers fmt::fmt)
