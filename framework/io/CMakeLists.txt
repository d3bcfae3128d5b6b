find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
# libzip's CMake package fails unless its tools are installed too.
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
anchorsim_room(io PUBLIC anchorsim::planner
               PRIVATE fmt::fmt yaml-cpp nlohmann_json::nlohmann_json pugixml::pugixml
                       PkgConfig::libzip)
