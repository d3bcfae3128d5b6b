anchorsim_tests(models anchorsim::models)
