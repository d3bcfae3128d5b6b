anchorsim_room(records PUBLIC anchorsim::tables anchorsim::verify PRIVATE fmt::fmt)
