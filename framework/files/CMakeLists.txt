find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libutf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)
pkg_check_modules(icu-uc REQUIRED IMPORTED_TARGET GLOBAL icu-uc)
anchorsim_room(files PUBLIC anchorsim::models
               PRIVATE fmt::fmt yaml-cpp nlohmann_json::nlohmann_json PkgConfig::libutf8proc
                       PkgConfig::icu-uc)
