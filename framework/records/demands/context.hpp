// What every reader of demands needs to know of the rest of the scenario.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/framework/tables/table.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

constexpr std::size_t max_demands = 2'000'000;

class RouteReader;

struct DemandContext {
  const Layout& layout;
  const NodeNames& names;
  const std::vector<NodeId>& numbered_stations;  ///< As a Kiva task file counts them.
  std::size_t vehicles;
  TableOptions table;
  std::vector<std::string>& warnings;
  std::vector<std::string> classes;  ///< The fleet's, by name.
  RouteReader* routes = nullptr;     ///< Null where no route may be given.
};

/// The headings under which tables give the two ends of a trip.
std::vector<std::string> pickup_headings();
std::vector<std::string> dropoff_headings();
/// Those of the class. None for a fleet with no classes, where such a column means something else.
std::vector<std::string> class_headings(const DemandContext& context);

}  // namespace anchorsim
