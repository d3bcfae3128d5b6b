anchorsim_tests(scenario anchorsim::io)
