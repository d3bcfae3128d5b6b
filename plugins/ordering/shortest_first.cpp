// Favours the trips that are soon out of the way.
#include "anchorsim/plugins/catalogue.hpp"
#include "anchorsim/plugins/ordering/sorting.hpp"

namespace anchorsim::builtin {
namespace {

Time shortest_key(const View& view, Assignment assignment) { return trip_time(view, assignment); }

}  // namespace

void add_shortest_first_ordering(Registry& registry) {
  registry.add<SortedOrdering<shortest_key>>(
      {"shortest-first", "Paths the shortest trip first, empty travel included"});
}

}  // namespace anchorsim::builtin
