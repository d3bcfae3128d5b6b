anchorsim_room(run PUBLIC anchorsim::io PRIVATE fmt::fmt)
