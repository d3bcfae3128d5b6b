anchorsim_room(plugins PUBLIC anchorsim::planner EXCLUDE "^(examples|python)/")
