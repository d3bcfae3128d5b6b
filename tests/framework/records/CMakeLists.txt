anchorsim_tests(records anchorsim::scenario)
