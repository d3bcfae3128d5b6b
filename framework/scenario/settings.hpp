// The `seed`, `fleet`, `planner` and random `disturbances` of a loaded scenario as text, for files
// that must stand alone.
#pragma once

#include <string>
#include <string_view>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim {

/// A scenario file with no layout, demands or events, in which every default is spelled out.
std::string settings_text(const Scenario& scenario);

/// Sets those parts from such a text. The scenario's layout must be in place, as
/// starts name its nodes. Throws InputError, citing the scenario's name.
void read_settings(std::string_view text, Scenario& scenario);

/// The value of `seed`, or the default for a null.
std::uint64_t read_seed(const Yaml& seed);

}  // namespace anchorsim
