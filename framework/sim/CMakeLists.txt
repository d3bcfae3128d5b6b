anchorsim_room(sim PUBLIC anchorsim::io PRIVATE fmt::fmt)
