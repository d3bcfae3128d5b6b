// The default ordering. With neither priorities nor deadlines it is first come, first served.
#include "anchorsim/plugins/catalogue.hpp"
#include "anchorsim/plugins/ordering/sorting.hpp"

namespace anchorsim::builtin {
namespace {

std::pair<double, Time> priority_key(const View& view, Assignment assignment) {
  const Demand& demand = view.demand(assignment.demand);
  return {-demand.priority, demand.deadline.value_or(Time::forever())};
}

}  // namespace

void add_priority_ordering(Registry& registry) {
  registry.add<SortedOrdering<priority_key>>(
      {"priority", "Paths the highest priority first, then by deadline, then by age"});
}

}  // namespace anchorsim::builtin
