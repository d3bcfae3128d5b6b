find_package(nlohmann_json REQUIRED)
anchorsim_tests(cli nlohmann_json::nlohmann_json)
add_dependencies(test_cli anchorsim)
