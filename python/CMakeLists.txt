file(GLOB sources CONFIGURE_DEPENDS core/*.cpp)
anchorsim_python_module(core ${sources})
target_link_libraries(python_core PRIVATE anchorsim::api anchorsim::plugins fmt::fmt ${CMAKE_DL_LIBS})
target_compile_definitions(python_core PRIVATE ANCHORSIM_VERSION="${PROJECT_VERSION}")

file(GLOB scripts CONFIGURE_DEPENDS anchorsim/*.py anchorsim/*.pyi anchorsim/py.typed)
set(copies "")
foreach(file IN LISTS scripts)
  get_filename_component(name ${file} NAME)
  add_custom_command(OUTPUT ${python_package_built}/${name} DEPENDS ${file} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E copy ${file} ${python_package_built}/${name})
  list(APPEND copies ${python_package_built}/${name})
endforeach()
add_custom_target(python_package ALL DEPENDS ${copies})
add_dependencies(python_package python_core)

install(FILES ${scripts} ${python_package_installed})
if(SKBUILD)
  return()
endif()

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
