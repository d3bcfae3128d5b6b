anchorsim_tests(verify anchorsim::verify)
