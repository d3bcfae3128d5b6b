// Where vehicles start: the `start` of a fleet and of its classes, read and written.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// `section` is the fleet's. Refuses classes that are placed in different ways.
Placement read_placement(const Yaml& section, const Fleet& fleet);

/// Fills Fleet::starts, if they are given. A class takes the places of its own list, or else the
/// next ones of the fleet's.
void read_starts(const Yaml& section, const Layout& layout, const NodeNames& names, Fleet& fleet,
                 std::vector<std::string>& warnings);

/// The key `start`, for the whole fleet.
std::string starts_text(const Fleet& fleet, const Layout& layout);

}  // namespace anchorsim
