anchorsim_tests(anchoring anchorsim::io anchorsim::planner)
