// A vehicle's `footprint` and `footprint_loaded`, as a scenario writes them.
#pragma once

#include <string>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/models/footprint.hpp"

namespace anchorsim {

/// `clearance` is for one that states none. Throws InputError.
Footprint read_footprint(const Yaml& keys, double clearance = 0);

/// The value that read_footprint() reads back as the same: a rectangle by its sides if it can.
std::string footprint_text(const Footprint& footprint);

}  // namespace anchorsim
