#include "anchorsim/framework/explain/explanation.hpp"

#include <numeric>

namespace anchorsim {

std::string_view name_of(Cause cause) {
  constexpr std::array<std::string_view, cause_count> names{
      "traffic",    "station",  "stop",     "closure",  "lift",    "unexplained",
      "unassigned", "charging", "approach", "handling", "carrying"};
  return names.at(index_of(cause));
}

std::string_view name_of(LimitKind kind) {
  constexpr std::array<std::string_view, 6> names{"none",    "vehicles", "station",
                                                  "traffic", "charging", "machine"};
  return names.at(index_of(kind));
}

Time DemandDelays::total() const { return std::accumulate(time.begin(), time.end(), Time()); }

}  // namespace anchorsim
