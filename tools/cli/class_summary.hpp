// What `anchorsim check` tells of each class.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/scenario/site_check.hpp"

namespace anchorsim::cli {

struct ClassSummary {
  std::string name;
  std::size_t vehicles = 0;
  double buffer = 0;
  std::size_t max_count = 0;
  std::vector<NodeId> anchors;  ///< Where it can park, with the slots if vehicles make way.
  std::vector<NodeId> chargers;
  std::vector<NodeId> stations;
  std::vector<LeftOut> out_of_reach;  ///< The site's other stations, and chargers if it needs any.
};

/// One for each class, or one with no name for a fleet that has none.
std::vector<ClassSummary> summarise_classes(const SiteCheck& check);

}  // namespace anchorsim::cli
