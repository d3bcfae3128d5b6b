anchorsim_tests(metrics anchorsim::metrics)
