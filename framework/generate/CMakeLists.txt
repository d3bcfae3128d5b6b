anchorsim_room(generate PUBLIC anchorsim::layouts anchorsim::records PRIVATE fmt::fmt)
