// Keeps a scenario that the soak has drawn as a file, which then depends on no generator.
#pragma once

#include <filesystem>
#include <string>

#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim::bench {

/// A scenario file that lists the layout, the parking places, the stations, the demands and the
/// events. If the places are slots, a comment says which of them are anchors, since no key does.
std::string scenario_as_yaml(const Scenario& scenario);

/// Reads such a file, and takes its places and zones exactly as they are written. `load` would
/// choose among the places again, and add a zone for each lift. Throws InputError.
Scenario load_as_written(const std::filesystem::path& file);

}  // namespace anchorsim::bench
