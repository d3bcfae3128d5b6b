find_package(PkgConfig REQUIRED)
pkg_check_modules(SimGrid REQUIRED IMPORTED_TARGET GLOBAL simgrid>=3.32)
anchorsim_room(sim PUBLIC anchorsim::io PRIVATE PkgConfig::SimGrid)
