anchorsim_room(report PUBLIC anchorsim::io PRIVATE fmt::fmt)
