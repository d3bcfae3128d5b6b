# The headers that are installed, and the digest by which a plugin shows that it was built with them.

# Users' programs depend on these, so add one only for what we will keep.
set(public_headers
  models/charge.hpp
  models/demand.hpp
  models/disturbances.hpp
  models/error.hpp
  models/fleet.hpp
  models/footprint.hpp
  models/ids.hpp
  models/layout.hpp
  models/plant.hpp
  models/random.hpp
  models/time.hpp
  models/timetable.hpp
  models/tour.hpp
  planner/dispatcher.hpp
  planner/fleet_values.hpp
  planner/options.hpp
  planner/orders.hpp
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

# The digest is worked out when the project is configured, which any edit of these headers repeats.
set(header_hashes "")
foreach(header IN LISTS public_headers)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${header})
  file(SHA256 ${PROJECT_SOURCE_DIR}/${header} hash)
  string(APPEND header_hashes "${hash}  ${header}\n")
endforeach()
string(SHA256 header_digest "${header_hashes}")

set(digest_include_root ${PROJECT_BINARY_DIR}/include/header_digest)
set(digest_header ${digest_include_root}/anchorsim/plugins/header_digest.hpp)
file(CONFIGURE OUTPUT ${digest_header} @ONLY CONTENT [[
// Written by the build: the SHA-256 digest of anchorsim's other installed headers.
#pragma once

#define ANCHORSIM_HEADER_DIGEST "@header_digest@"
]])
