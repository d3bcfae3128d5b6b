find_package(nlohmann_json REQUIRED)
anchorsim_tests(parking anchorsim::scenario anchorsim::planner nlohmann_json::nlohmann_json)
add_dependencies(test_parking anchorsim)
