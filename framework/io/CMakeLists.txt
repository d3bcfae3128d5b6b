# The Scenario value alone, at its installed path. The room `scenario` has the code that reads one.
anchorsim_room(scenario_value PUBLIC anchorsim::planner)
