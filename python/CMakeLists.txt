# The package is laid out in the build folder as in an installation, so PYTHONPATH can name either.
set(package ${PROJECT_BINARY_DIR}/${python_folder}/anchorsim)

file(GLOB sources CONFIGURE_DEPENDS core/*.cpp)
Python3_add_library(python_core MODULE WITH_SOABI ${sources})
target_link_libraries(python_core PRIVATE anchorsim_commands anchorsim::twin fmt::fmt
                      pybind11::headers ${CMAKE_DL_LIBS})
target_compile_definitions(python_core PRIVATE ANCHORSIM_VERSION="${PROJECT_VERSION}")
set_target_properties(python_core PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
                      LIBRARY_OUTPUT_DIRECTORY ${package})

# It shows compiled plugins what the program does, and nothing else.
set(exports ${PROJECT_SOURCE_DIR}/plugins/exports.list)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${exports})
file(READ ${exports} symbols)
string(REGEX MATCH "extern[^}]*};" symbols "${symbols}")
set(script ${CMAKE_CURRENT_BINARY_DIR}/exports.map)
file(CONFIGURE OUTPUT ${script} CONTENT "{ global: PyInit__core; ${symbols} local: *; };\n")
target_link_options(python_core PRIVATE LINKER:--version-script=${script})

file(GLOB scripts CONFIGURE_DEPENDS anchorsim/*.py anchorsim/*.pyi anchorsim/py.typed)
set(copies "")
foreach(file IN LISTS scripts)
  get_filename_component(name ${file} NAME)
  add_custom_command(OUTPUT ${package}/${name} DEPENDS ${file} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E copy ${file} ${package}/${name})
  list(APPEND copies ${package}/${name})
endforeach()
add_custom_target(python_package ALL DEPENDS ${copies})
add_dependencies(python_package python_core)

if(SKBUILD)
  install(TARGETS python_core DESTINATION anchorsim COMPONENT wheel)
  install(FILES ${scripts} DESTINATION anchorsim COMPONENT wheel)
  return()
endif()
install(TARGETS python_core DESTINATION ${python_folder}/anchorsim)
install(FILES ${scripts} DESTINATION ${python_folder}/anchorsim)

# Python looks there only under /usr. These lead it there from ~/.local, a virtual environment and
# /usr/local.
set(lead ${CMAKE_CURRENT_BINARY_DIR}/anchorsim.pth)
file(CONFIGURE OUTPUT ${lead} CONTENT "../../../${python_folder}\n")
install(CODE "
  if(NOT CMAKE_INSTALL_PREFIX MATCHES \"/usr/?$\")
    foreach(kind IN ITEMS site dist)
      file(INSTALL \"${lead}\" DESTINATION
           \"\${CMAKE_INSTALL_PREFIX}/lib/python${Python3_VERSION_MAJOR}.${Python3_VERSION_MINOR}/\${kind}-packages\")
    endforeach()
  endif()")
