anchorsim_tests(scenario anchorsim::scenario)
