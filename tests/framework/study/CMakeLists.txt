anchorsim_tests(study anchorsim::study anchorsim::plugins)
