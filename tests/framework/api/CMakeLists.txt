find_package(nlohmann_json REQUIRED)
anchorsim_tests(api anchorsim::api nlohmann_json::nlohmann_json)
