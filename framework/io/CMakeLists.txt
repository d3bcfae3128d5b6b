# The Scenario value alone, at its installed path. The room `scenario` has the code that reads one.
anchorsim_room(io PUBLIC anchorsim::planner)
