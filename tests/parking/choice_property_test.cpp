// What holds for every layout and every wish, and for the real layouts.
#include <algorithm>
#include <set>
#include <sstream>

#include "anchorsim/framework/layouts/layout_file.hpp"
#include "placements.hpp"
#include "sites.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

using namespace anchorsim;
using namespace anchorsim::test;

namespace {

SiteWishes any_wishes(const Layout& layout, Random& random) {
  SiteWishes wishes{.vehicles = 1 + random.below(4), .buffer = 0.05 + random.uniform()};
  wishes.anchors = static_cast<AnchorSource>(random.below(4));
  wishes.listed_anchors = some_nodes(layout, random, 3);
  wishes.own_marks = random.below(2) == 0;
  if (random.below(5) == 0) wishes.added_anchors = some_nodes(layout, random, 2);
  if (random.below(5) == 0) wishes.barred_anchors = some_nodes(layout, random, 2);
  if (random.below(3) == 0) wishes.starts = some_nodes(layout, random, 3);
  if (random.below(2) == 0) wishes.stations = some_nodes(layout, random, 4);
  return wishes;
}

/// Of many slots, the search of all placements would take too long.
bool keeps_guarantee(const Site& site, const SiteWishes& wishes) {
  if (site.slots.empty()) {
    return site.anchors.size() >= wishes.vehicles &&
           holds_by_brute_force(site.layout, wishes.buffer, site.anchors, site.stations);
  }
  return site.slots.size() > wishes.vehicles &&
         (site.slots.size() > 6 || !Placements(site.layout, wishes.buffer)
                                        .can_jam(site.slots, site.stations, wishes.vehicles));
}

bool fits_fleet(const Layout& layout, SiteWishes wishes, std::size_t vehicles) {
  wishes.vehicles = vehicles;
  return choose_site(layout, wishes).problems.empty();
}

}  // namespace

TEST_CASE("a site without problems meets the condition and accounts for every station") {
  std::size_t fleets = 0;
  for (std::uint64_t seed = 0; seed < 2500; ++seed) {
    Random random(seed, "choice");
    const Layout layout = tangled_layout(random);
    const SiteWishes wishes = any_wishes(layout, random);
    const SiteChoice choice = choose_site(layout, wishes);
    if (!choice.problems.empty()) continue;
    const Site& site = choice.site;
    CAPTURE(seed);
    REQUIRE(keeps_guarantee(site, wishes));
    for (const NodeId barred : wishes.barred_anchors) {
      REQUIRE(std::ranges::count(site.anchors, barred) == 0);
      REQUIRE(std::ranges::count(site.slots, barred) == 0);
    }
    if (wishes.stations) {
      std::multiset<NodeId> accounted(site.stations.begin(), site.stations.end());
      for (const LeftOut& dropped : choice.dropped_stations) accounted.insert(dropped.node);
      REQUIRE(accounted == std::multiset(wishes.stations->begin(), wishes.stations->end()));
    }
    fleets += wishes.vehicles > 1 ? 1 : 0;
  }
  CHECK(fleets > 300);
}

TEST_CASE("anchors that give way cost no station of the main component") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed, "giving way");
    const Layout layout = tangled_layout(random);
    const SiteWishes wishes{.vehicles = 1 + random.below(8),
                            .buffer = 0.05 + random.uniform(),
                            .stations = some_nodes(layout, random, 4)};
    const SiteChoice choice = choose_site(layout, wishes);
    CAPTURE(seed);
    REQUIRE(choice.room > 0);
    if (choice.site.slots.empty()) {
      REQUIRE(
          holds_by_brute_force(layout, wishes.buffer, choice.site.anchors, choice.site.stations));
    }
    for (const LeftOut& dropped : choice.dropped_stations) {
      REQUIRE_THAT(dropped.reason, ContainsSubstring("outside the main"));
    }
  }
}

TEST_CASE("every fleet up to the largest fits, and one vehicle more does not") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed, "largest");
    const Layout layout = tangled_layout(random);
    const SiteWishes wishes = any_wishes(layout, random);
    const std::size_t largest = survey_capacity(layout, wishes).max_fleet;
    CAPTURE(seed, largest);
    for (std::size_t count = 1; count <= largest; ++count) {
      REQUIRE(fits_fleet(layout, wishes, count));
    }
    REQUIRE_FALSE(fits_fleet(layout, wishes, largest + 1));
  }
}

TEST_CASE("each real layout has room for its fleet at a buffer of 1 m") {
  const auto table = shared_path("data/layouts/FLEETS.tsv");
  if (!table) return;
  std::istringstream rows(contents_of(*table));
  std::string file;
  std::getline(rows, file);
  std::size_t checked = 0;
  for (std::size_t nodes = 0, arcs = 0, vehicles = 0; rows >> file >> nodes >> arcs >> vehicles;) {
    const Layout layout = read_layout_file(table->parent_path() / file).layout;
    const SiteChoice choice = choose_site(layout, {.vehicles = vehicles});
    CAPTURE(file, choice.site.anchors.size());
    CHECK(choice.problems.empty());
    CHECK(choice.site.stations.size() >= 2);
    CHECK(holds_by_brute_force(layout, 1, choice.site.anchors, choice.site.stations));
    ++checked;
  }
  CHECK(checked > 0);
}
