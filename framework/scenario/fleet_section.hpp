// The `fleet` section of a scenario, read and written.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// All but a list of starts, which needs the layout.
Fleet read_fleet(const Yaml& section);

/// Warns of keys that mean nothing to this fleet.
void warn_of_unused_keys(const Yaml& section, const Fleet& fleet,
                         std::vector<std::string>& warnings);

/// Reads a list of starts, if there is one. The fleet's size defaults to its length.
void read_starts(const Yaml& section, const Layout& layout, const NodeNames& names, Fleet& fleet,
                 std::vector<std::string>& warnings);

/// The whole section, with every key that has an effect.
std::string fleet_text(const Fleet& fleet, const Layout& layout);

}  // namespace anchorsim
