find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
anchorsim_tests(tables anchorsim::io PkgConfig::libzip)
