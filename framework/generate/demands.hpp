// Random demands: `demands.generate`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/records/demands/flows.hpp"
#include "anchorsim/models/demand.hpp"

namespace anchorsim {

/// Demands are drawn until there are `count` or `duration` is over, whichever comes first.
struct DemandGenerator {
  std::size_t count = max_demands;
  std::optional<double> duration;  ///< Seconds.
  std::optional<double> per_hour;  ///< The rate of a Poisson process. Without it, all come at 0.
  std::vector<double> profile;     ///< A factor on the rate for each hour, repeated. May be empty.
  std::vector<Flow> flows;         ///< In proportion. If empty, any two stations are as likely.
  Yaml place;                      ///< For errors.
  std::optional<ClassId> vehicle_class;  ///< For the flows that name none.
  bool has_random_times =
      true;  ///< False if all its flows keep fixed times, or are kept in progress.
};

/// `flows` is what the section's key of that name gave. Throws InputError.
DemandGenerator read_generator(const Yaml& section, std::vector<Flow> flows,
                               const std::vector<std::string>& classes = {},
                               bool keeps_jobs_in_progress = false);

/// In order of release. Times and places have a random stream each, so a change of rate moves the
/// same trips in time. A job is given as a demand that is tied to its route. Throws InputError.
std::vector<Demand> generate_demands(const DemandGenerator& generator, const Site& site,
                                     std::uint64_t seed);

/// Adds a warning if generated demands would have nowhere to go.
void warn_of_lone_station(const DemandGenerator& generator, const Site& site,
                          std::vector<std::string>& warnings);

}  // namespace anchorsim
