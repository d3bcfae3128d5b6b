find_package(pugixml REQUIRED)
# libzip's CMake package fails unless its tools are installed too.
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
anchorsim_room(tables PUBLIC anchorsim::files
               PRIVATE fmt::fmt pugixml::pugixml PkgConfig::libzip cctz)
