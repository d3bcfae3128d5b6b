anchorsim_tests(generate anchorsim::scenario)
