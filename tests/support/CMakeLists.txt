add_library(test_support STATIC files.cpp)
target_include_directories(test_support PUBLIC ..)
target_compile_definitions(test_support PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                BINARY_DIR="${PROJECT_BINARY_DIR}")
