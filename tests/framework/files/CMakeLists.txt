anchorsim_tests(files anchorsim::files)
