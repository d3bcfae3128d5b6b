# Compiler settings, and the function that makes one library of each room of the source tree.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_UNITY_BUILD ${ANCHORSIM_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24)

# Fused multiply-adds round differently, and a run must be the same on every machine.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    -ffp-contract=off -fno-semantic-interposition)
if(ANCHORSIM_WERROR)
  add_compile_options(-Werror)
endif()
if(ANCHORSIM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(ANCHORSIM_FUZZ)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    message(FATAL_ERROR "ANCHORSIM_FUZZ needs Clang; tools/fuzz.sh sets that up")
  endif()
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# anchorsim_room(NAME [PUBLIC libs...] [PRIVATE libs...] [EXCLUDE regex])
#
# Builds the sources in and below the current folder as anchorsim::NAME. Its headers are included as
# "anchorsim/<path from the project's root>", through a link that only its dependents can see, so
# an include that points the wrong way fails to build.
function(anchorsim_room name)
  cmake_parse_arguments(ROOM "" "EXCLUDE" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  if(ROOM_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX ${ROOM_EXCLUDE})
  endif()

  file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  set(include_root ${PROJECT_BINARY_DIR}/include/${name})
  get_filename_component(parent ${include_root}/anchorsim/${path} DIRECTORY)
  file(MAKE_DIRECTORY ${parent})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_root}/anchorsim/${path} SYMBOLIC)

  set(target anchorsim_${name})
  if(sources)
    add_library(${target} STATIC ${sources})
    # Those who link an installed room have no need of the header-only libraries that it uses.
    list(TRANSFORM ROOM_PRIVATE REPLACE "^(Boost::headers|nlohmann_json::.+)$"
         "$<BUILD_INTERFACE:\\1>")
    target_link_libraries(${target} PRIVATE ${ROOM_PRIVATE})
    set(scope PUBLIC)
  else()
    add_library(${target} INTERFACE)
    set(scope INTERFACE)
  endif()
  add_library(anchorsim::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(${target} ${scope} cxx_std_20)
  target_include_directories(${target} ${scope} $<BUILD_INTERFACE:${include_root}>)
  target_link_libraries(${target} ${scope} ${ROOM_PUBLIC})
endfunction()
