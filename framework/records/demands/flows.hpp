// Flows of loads per hour between stations, which is how planners state demand.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/records/demands/context.hpp"

namespace anchorsim {

constexpr double max_per_hour = 1e9;

/// Each end is one node, the members of a group, or for a name such as "Dock*", all whose names
/// start so.
struct Flow {
  std::vector<NodeId> from;
  std::vector<NodeId> to;
  double per_hour = 0;  ///< Above 0, for all the nodes together.
  std::optional<ClassId> vehicle_class;
  std::optional<GroupId> from_group;
  std::optional<GroupId> to_group;
  std::optional<Time> every;  ///< Between two batches, in place of random times.
  std::size_t batch = 1;      ///< The loads that come together.
  double priority = 0;
  std::optional<Time> due_in;
  std::optional<std::size_t> route;  ///< In Plant::routes, in place of the two ends.
};

/// A route that is kept in progress is no flow, and is only added to the plant.
std::vector<Flow> read_flow_list(const Yaml& list, const DemandContext& context);

/// A table with the columns from, to, per_hour and perhaps class, or a from-to chart: a row for
/// each origin and a column for each destination. `scaled` says that only their proportions count,
/// so that they may all be per day or per shift.
std::vector<Flow> read_flow_table(const std::string& bytes, const std::string& name,
                                  const DemandContext& context, bool scaled = false);

}  // namespace anchorsim
