anchorsim_tests(demands anchorsim::io)
