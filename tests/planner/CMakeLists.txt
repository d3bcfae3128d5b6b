anchorsim_tests(planner anchorsim::plugins anchorsim::verify rapidcheck)
