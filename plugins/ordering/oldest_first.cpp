// First come, first served.
#include "anchorsim/plugins/catalogue.hpp"
#include "anchorsim/plugins/ordering/sorting.hpp"

namespace anchorsim::builtin {
namespace {

Time release_key(const View& view, Assignment assignment) {
  return view.demand(assignment.demand).release;
}

}  // namespace

void add_oldest_first_ordering(Registry& registry) {
  registry.add<SortedOrdering<release_key>>(
      {"oldest-first", "Paths the demand that was released earliest first"});
}

}  // namespace anchorsim::builtin
