// Reads demands from a scenario's list, a table or a Kiva task file. All throw InputError.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/records/demands/context.hpp"
#include "anchorsim/models/demand.hpp"

namespace anchorsim {

struct DemandsRead {
  std::vector<Demand> demands;  ///< In order of release, and as written among equals.
  std::string origin;           ///< The date and time of time 0, if they gave dates.
};

DemandsRead read_demand_list(const Yaml& list, const DemandContext& context);

/// Tells a task file from a table by its content. `headings` is `demands.columns`.
DemandsRead read_demand_file(const std::string& bytes, const std::string& name,
                             const Yaml& headings, const DemandContext& context);

DemandsRead read_demand_table(const std::string& bytes, const std::string& name,
                              const Yaml& headings, const DemandContext& context);

/// Whether the text opens with a bare count, and a number begins the next line.
bool is_task_file(std::string_view text);
DemandsRead read_task_file(std::string_view text, const std::string& name,
                           const DemandContext& context);

}  // namespace anchorsim
