find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_program(ESBUILD esbuild REQUIRED)
find_file(CHART_JS chart.mjs REQUIRED PATHS /usr/share/javascript/chart.js
          DOC "Chart.js 3 as an ES module (Debian: libjs-chart.js)")

anchorsim_room(report PUBLIC anchorsim::store anchorsim::study
               PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_compile_definitions(anchorsim_report PRIVATE ANCHORSIM_VERSION="${PROJECT_VERSION}")

# The script and the style sheet are bundled, and become part of the library.
set(web ${CMAKE_CURRENT_SOURCE_DIR}/web)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(GLOB_RECURSE web_sources CONFIGURE_DEPENDS web/*.ts web/*.css web/*.html)
add_custom_command(
  OUTPUT ${generated}/shell.cpp
  COMMAND ${ESBUILD} ${web}/main.ts ${web}/style.css --bundle --minify --target=es2020
          --alias:chart.js=${CHART_JS} --legal-comments=eof --log-level=warning
          --outdir=${generated}
  COMMAND ${CMAKE_COMMAND} -DWEB=${web} -DGENERATED=${generated}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS ${web_sources} ${CHART_JS} embed.cmake
  COMMENT "Bundling the report's script"
  VERBATIM)
target_sources(anchorsim_report PRIVATE ${generated}/shell.cpp)
set_source_files_properties(${generated}/shell.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS -Wno-overlength-strings)
