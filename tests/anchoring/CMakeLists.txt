anchorsim_tests(anchoring anchorsim::scenario anchorsim::planner)
