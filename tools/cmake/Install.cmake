# What `cmake --install` gives. docs/install.md describes it.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

foreach(header IN LISTS public_headers)
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/anchorsim/${folder})
endforeach()
install(FILES ${digest_header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/anchorsim/plugins)

install(TARGETS anchorsim)
if(TARGET python_bridge)
  # The program looks for it by this path from its own folder, whatever the system calls lib/.
  cmake_path(SET bridge_folder NORMALIZE ${CMAKE_INSTALL_BINDIR}/../lib/anchorsim)
  install(TARGETS python_bridge DESTINATION ${bridge_folder})
endif()

add_library(anchorsim_framework INTERFACE)
set_target_properties(anchorsim_framework PROPERTIES EXPORT_NAME framework)
target_link_libraries(anchorsim_framework
                      INTERFACE anchorsim::scenario anchorsim::sim anchorsim::verify anchorsim::plugins)

# Two sets of libraries, so that a fleet controller needs none of the simulator's dependencies.
# Users link planner, plugins or framework. The other targets are exported because those need them.
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/anchorsim)
function(anchorsim_install_component name)
  install(TARGETS ${ARGN} EXPORT ${name} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT ${name} NAMESPACE anchorsim:: FILE ${name}.cmake DESTINATION ${config_folder})
endfunction()
anchorsim_install_component(planner anchorsim_models anchorsim_planner anchorsim_plugins)
anchorsim_install_component(framework
  anchorsim_files anchorsim_tables anchorsim_records anchorsim_layouts anchorsim_generate
  anchorsim_io anchorsim_scenario anchorsim_sim anchorsim_verify anchorsim_framework)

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
install(FILES README.md CHANGELOG.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
