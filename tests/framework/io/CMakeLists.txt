anchorsim_tests(io anchorsim::io)
