anchorsim_tests(explain anchorsim::metrics)
