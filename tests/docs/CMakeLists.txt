# One test for each page of the manual that shows commands.
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
set(runner ${CMAKE_CURRENT_SOURCE_DIR}/run_page.sh)
foreach(page IN LISTS pages)
  file(STRINGS ${page} fences REGEX "^ *```sh *$")
  if(fences)
    get_filename_component(name ${page} NAME_WE)
    add_test(NAME docs.${name} COMMAND ${runner} ${page} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
    set_tests_properties(docs.${name} PROPERTIES TIMEOUT 600 LABELS docs)
  endif()
endforeach()

add_test(NAME docs.links COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/links.sh ${pages})
set_tests_properties(docs.links PROPERTIES LABELS docs)

# The runner can fail, names the line, and runs nothing but `sh` blocks.
add_test(NAME docs.runner
         COMMAND ${runner} ${CMAKE_CURRENT_SOURCE_DIR}/broken.md ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
set_tests_properties(docs.runner PROPERTIES LABELS docs
                     PASS_REGULAR_EXPRESSION "^kept\n[^\n]*broken.md:17: exit code 1\n$")
