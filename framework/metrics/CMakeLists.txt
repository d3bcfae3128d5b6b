anchorsim_room(metrics PUBLIC anchorsim::explain)
