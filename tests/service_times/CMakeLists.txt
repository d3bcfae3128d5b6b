anchorsim_tests(service_times anchorsim::run anchorsim::plugins)
