find_package(nlohmann_json REQUIRED)
anchorsim_tests(cli anchorsim::scenario nlohmann_json::nlohmann_json test_study_support)
add_dependencies(test_cli anchorsim)
