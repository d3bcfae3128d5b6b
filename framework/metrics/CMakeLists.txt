anchorsim_room(metrics PUBLIC anchorsim::models PRIVATE anchorsim::verify)
