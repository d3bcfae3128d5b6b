anchorsim_room(verify PUBLIC anchorsim::models PRIVATE Boost::headers fmt::fmt)
