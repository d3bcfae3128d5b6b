find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
anchorsim_room(io PUBLIC anchorsim::planner
               PRIVATE fmt::fmt yaml-cpp nlohmann_json::nlohmann_json pugixml::pugixml)
