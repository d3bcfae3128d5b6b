anchorsim_tests(layouts anchorsim::io)
