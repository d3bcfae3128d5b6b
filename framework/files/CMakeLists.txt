find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
anchorsim_room(files PUBLIC anchorsim::models PRIVATE fmt::fmt yaml-cpp nlohmann_json::nlohmann_json)
