anchorsim_room(models)
