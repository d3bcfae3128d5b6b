// Favours the trips that decide the makespan.
#include "anchorsim/plugins/catalogue.hpp"
#include "anchorsim/plugins/ordering/sorting.hpp"

namespace anchorsim::builtin {
namespace {

Time longest_key(const View& view, Assignment assignment) { return -trip_time(view, assignment); }

}  // namespace

void add_longest_first_ordering(Registry& registry) {
  registry.add<SortedOrdering<longest_key>>(
      {"longest-first", "Paths the longest trip first, empty travel included"});
}

}  // namespace anchorsim::builtin
