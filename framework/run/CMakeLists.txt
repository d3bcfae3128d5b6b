anchorsim_room(run PUBLIC anchorsim::sim anchorsim::store)
