anchorsim_room(verify PUBLIC anchorsim::models PRIVATE fmt::fmt)
