anchorsim_room(study PUBLIC anchorsim::io PRIVATE fmt::fmt)
