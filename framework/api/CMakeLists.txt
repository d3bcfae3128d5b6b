find_package(nlohmann_json REQUIRED)
anchorsim_room(api PUBLIC anchorsim::study anchorsim::twin
               PRIVATE anchorsim::plugins anchorsim::report fmt::fmt nlohmann_json::nlohmann_json)
