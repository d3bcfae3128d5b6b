anchorsim_tests(tables anchorsim::tables PkgConfig::libzip)
