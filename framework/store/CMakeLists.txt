anchorsim_room(store PUBLIC anchorsim::io PRIVATE fmt::fmt)
