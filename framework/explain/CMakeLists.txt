anchorsim_room(explain PUBLIC anchorsim::models anchorsim::verify PRIVATE fmt::fmt)
