anchorsim_tests(store anchorsim::store)
