find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
# libzip's CMake package fails unless its tools are installed too.
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
anchorsim_room(io PUBLIC anchorsim::planner anchorsim::verify
               PRIVATE fmt::fmt yaml-cpp nlohmann_json::nlohmann_json pugixml::pugixml
                       PkgConfig::libzip)

set(schema ${CMAKE_CURRENT_SOURCE_DIR}/scenario/scenario.schema.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${schema})
file(READ ${schema} SCENARIO_SCHEMA)
configure_file(scenario/schema.cpp.in schema.cpp @ONLY)
target_sources(anchorsim_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/schema.cpp)
