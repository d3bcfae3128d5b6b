// The vehicles of a new scenario, gathered from the layout file and from fleet configurations.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "anchorsim/framework/layouts/layout_file.hpp"

namespace anchorsim {

struct StarterClass {
  /// Its name suits a class. Its places are in the layout, and it has a graph if there is a choice.
  VehicleKind kind;
  std::string source;  ///< The file that describes it. Empty if none does.
  std::size_t count = 0;
};

struct StarterFleet {
  std::vector<StarterClass> classes;  ///< One or more, those on the largest graph first.
  std::vector<std::string> chargers;  ///< Named by a configuration, but not marked in the layout.
  bool can_charge = true;
  bool has_starts = false;  ///< Whether every vehicle has a start of its own.

  std::size_t count() const;
};

/// `survey` is the layout file `name` as LayoutOptions::survey reads it, and has no nodes if the
/// layout is generated. A configuration replaces the layout's own vehicles on its graph.
StarterFleet gather_fleet(const ImportedLayout& survey, const std::string& name,
                          const std::vector<std::filesystem::path>& configs,
                          std::vector<std::string>& warnings);

}  // namespace anchorsim
