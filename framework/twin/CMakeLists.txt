anchorsim_room(twin PUBLIC anchorsim::run PRIVATE fmt::fmt)
