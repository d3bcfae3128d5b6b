anchorsim_tests(parking anchorsim::scenario anchorsim::planner)
