// Favours the demands that are due soonest.
#include "anchorsim/plugins/catalogue.hpp"
#include "anchorsim/plugins/ordering/sorting.hpp"

namespace anchorsim::builtin {
namespace {

Time deadline_key(const View& view, Assignment assignment) {
  return view.demand(assignment.demand).deadline.value_or(Time::forever());
}

}  // namespace

void add_earliest_deadline_ordering(Registry& registry) {
  registry.add<SortedOrdering<deadline_key>>(
      {"earliest-deadline", "Paths the earliest deadline first, and demands without one last"});
}

}  // namespace anchorsim::builtin
