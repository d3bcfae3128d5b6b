anchorsim_tests(report anchorsim::report)
