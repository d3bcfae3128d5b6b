anchorsim_tests(layouts anchorsim::layouts)
