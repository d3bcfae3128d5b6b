// What `anchorsim check` tells of each class.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/scenario/site_check.hpp"
#include "cli/json.hpp"

namespace anchorsim::cli {

inline constexpr std::size_t most_lines_in_a_check_list = 20;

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

Json node_ids_json(const Layout& layout, const std::vector<NodeId>& nodes);
/// Empty for a fleet with no classes.
Json classes_json(const SiteCheck& check);

/// `2: "A" and "B"`, with the remark after the number, or `none`.
std::string counted_names(const Layout& layout, const std::vector<NodeId>& nodes,
                          const std::string& remark = "");
void print_class(const Layout& layout, const ClassSummary& summary, bool makes_way);

}  // namespace anchorsim::cli
