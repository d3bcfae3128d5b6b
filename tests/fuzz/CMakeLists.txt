anchorsim_tests(fuzz_seeds anchorsim::scenario Boost::headers)

if(ANCHORSIM_FUZZ)
  # Unlike the tests, these run long enough to repay the optimiser.
  add_compile_options(-O1)
  add_library(fuzz_readers STATIC readers.cpp zip.cpp)
  target_include_directories(fuzz_readers PRIVATE ..)
  target_link_libraries(fuzz_readers PRIVATE anchorsim::scenario Boost::headers fmt::fmt)

  add_custom_target(fuzzers)
  file(GLOB readers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds seeds/*)
  foreach(reader IN LISTS readers)
    add_executable(fuzz_${reader} target/entry.cpp)
    target_compile_definitions(fuzz_${reader} PRIVATE ANCHORSIM_FUZZ_READER="${reader}")
    target_link_libraries(fuzz_${reader} PRIVATE fuzz_readers -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${reader})
  endforeach()
endif()
