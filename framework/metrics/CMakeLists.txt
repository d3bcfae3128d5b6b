anchorsim_room(metrics PUBLIC anchorsim::models PRIVATE fmt::fmt)
