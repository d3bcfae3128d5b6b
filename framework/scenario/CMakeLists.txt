anchorsim_room(scenario PUBLIC anchorsim::io anchorsim::generate PRIVATE fmt::fmt)

set(schema ${CMAKE_CURRENT_SOURCE_DIR}/scenario.schema.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${schema})
file(READ ${schema} SCENARIO_SCHEMA)
configure_file(schema.cpp.in schema.cpp @ONLY)
target_sources(anchorsim_scenario PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/schema.cpp)
