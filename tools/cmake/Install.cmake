# What `cmake --install` gives. docs/install.md describes it.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Each of these is a promise for good, so add one only for what we will keep.
set(public_headers
  models/charge.hpp
  models/demand.hpp
  models/disturbances.hpp
  models/error.hpp
  models/fleet.hpp
  models/ids.hpp
  models/layout.hpp
  models/random.hpp
  models/time.hpp
  models/timetable.hpp
  planner/dispatcher.hpp
  planner/options.hpp
  planner/parameters.hpp
  planner/registry.hpp
  planner/rules.hpp
  plugins/builtin.hpp
  plugins/loader.hpp
  plugins/plugin.hpp
  framework/io/scenario.hpp
  framework/sim/simulate.hpp
  framework/verify/verdict.hpp
  framework/verify/verify.hpp)
foreach(header IN LISTS public_headers)
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/anchorsim/${folder})
endforeach()

install(TARGETS anchorsim)
if(TARGET python_bridge)
  # The program looks for it by this path from its own folder, whatever the system calls lib/.
  cmake_path(SET bridge_folder NORMALIZE ${CMAKE_INSTALL_BINDIR}/../lib/anchorsim)
  install(TARGETS python_bridge DESTINATION ${bridge_folder})
endif()

# Installed programs may link anchorsim::io, or anchorsim::sim alone, and get `load` with either.
add_library(anchorsim_io INTERFACE)
set_target_properties(anchorsim_io PROPERTIES EXPORT_NAME io)
target_link_libraries(anchorsim_io INTERFACE anchorsim::scenario)
target_link_libraries(anchorsim_sim INTERFACE $<INSTALL_INTERFACE:anchorsim::io>)

add_library(anchorsim_framework INTERFACE)
set_target_properties(anchorsim_framework PROPERTIES EXPORT_NAME framework)
target_link_libraries(anchorsim_framework
                      INTERFACE anchorsim::sim anchorsim_io anchorsim::verify anchorsim::plugins)

# Two sets of libraries, so that a fleet controller needs none of the simulator's dependencies.
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/anchorsim)
function(anchorsim_install_component name)
  install(TARGETS ${ARGN} EXPORT ${name} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT ${name} NAMESPACE anchorsim:: FILE ${name}.cmake DESTINATION ${config_folder})
endfunction()
anchorsim_install_component(planner anchorsim_models anchorsim_planner anchorsim_plugins)
anchorsim_install_component(framework
  anchorsim_files anchorsim_tables anchorsim_records anchorsim_layouts anchorsim_generate
  anchorsim_scenario_value anchorsim_scenario anchorsim_io anchorsim_sim anchorsim_verify
  anchorsim_framework)

write_basic_package_version_file(anchorsim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES tools/cmake/anchorsim-config.cmake ${PROJECT_BINARY_DIR}/anchorsim-config-version.cmake
        DESTINATION ${config_folder})

set(data_folder ${CMAKE_INSTALL_DATADIR}/anchorsim)
install(DIRECTORY scenarios DESTINATION ${data_folder} PATTERN *.db EXCLUDE PATTERN *.html EXCLUDE)
set(not_built PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
install(DIRECTORY plugins/examples/ DESTINATION ${data_folder}/examples ${not_built})
install(DIRECTORY planner/examples/ DESTINATION ${data_folder}/planner-example ${not_built})
install(DIRECTORY python/examples/ DESTINATION ${data_folder}/python-examples ${not_built})
install(DIRECTORY python/anchorsim DESTINATION ${data_folder}/stubs ${not_built})
install(FILES framework/scenario/scenario.schema.json DESTINATION ${data_folder})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
