anchorsim_tests(sim anchorsim::run anchorsim::plugins)
