// Which slots are chosen, and how a fleet is shared among areas.
#include "anchorsim/planner/parking/areas.hpp"
#include "sites.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using namespace anchorsim::test;

namespace {

Names slots_chosen(const SiteChoice& choice) {
  return names_at(choice.site.layout, choice.site.slots);
}

std::vector<std::size_t> shares_of(const std::string& drawing, const SiteWishes& wishes) {
  const SiteChoice choice = choose_site(floor_plan(drawing), wishes);
  REQUIRE(choice.problems.empty());
  const Areas areas(choice.site, {.count = wishes.vehicles});
  std::vector<std::size_t> shares;
  for (const Area& area : areas.all()) shares.push_back(area.vehicles);
  return shares;
}

const std::string comb = "a#a#e#e\n.......";

}  // namespace

TEST_CASE("slots are chosen only when the anchors run out, and then the anchors are kept") {
  const Layout layout = floor_plan(comb);
  CHECK(choose_site(layout, {.vehicles = 2}).site.slots.empty());
  const SiteChoice choice = choose_site(layout, {.vehicles = 3});
  CHECK(choice.problems.empty());
  CHECK(slots_chosen(choice) == Names{"0_0", "2_0", "4_0", "6_0"});
  CHECK(names_at(layout, choice.site.anchors) == Names{"0_0", "2_0"});
  CHECK(choice.notes.back() ==
        "with 2 anchors for 3 vehicles, vehicles make way for each other among 4 slots");
  const Capacity capacity = survey_capacity(layout, {});
  CHECK(capacity.max_fleet == 3);
  CHECK(capacity.max_fleet_anchored == 2);
}

TEST_CASE("a fleet that does not fit is told the place, and a bay that was tried") {
  const Layout layout = floor_plan(comb);
  const SiteChoice choice = choose_site(layout, {.vehicles = 4});
  REQUIRE(choice.problems.size() == 1);
  CHECK_THAT(choice.problems[0].message, ContainsSubstring("by making way there is room for 3"));
  CHECK_THAT(choice.problems[0].message, ContainsSubstring(R"("4_1" has no way round it)"));
  CHECK(names_at(layout, choice.problems[0].nodes) == Names{"4_1"});
  CHECK_THAT(survey_capacity(layout, {}).advice.at(0),
             ContainsSubstring(
                 R"(a parking bay at (4, 2.5), on a two-way lane from "4_1", makes room for 4)"));
}

TEST_CASE("a ring that is full is told to add a node") {
  Layout ring = floor_plan("e>e\n^#v\ne<e");
  for (Node& node : ring.nodes) node.x *= 4;
  CHECK_THAT(survey_capacity(ring, {}).advice,
             Catch::VectorContains(
                 std::string(R"(a node half-way from "0_0" to "1_0" makes room for 8 vehicles)")));
}

TEST_CASE("no_wait and removed nodes are never slots") {
  Layout layout = floor_plan("e>e\n^#v\ne<e");
  CHECK(survey_capacity(layout, {}).max_fleet == 7);
  layout.nodes.front().no_wait = true;
  const SiteWishes wishes{
      .vehicles = 5, .barred_anchors = nodes_named(layout, {"2_2"}), .stay = true};
  CHECK(survey_capacity(layout, wishes).max_fleet == 5);
  for (const std::string& slot : slots_chosen(choose_site(layout, wishes))) {
    CHECK((slot != "0_0" && slot != "2_2"));
  }
}

TEST_CASE("listed places that are no anchors serve as slots, and none is added") {
  const Layout layout = floor_plan("e>e\n^#v\ne<e");
  SiteWishes wishes{.vehicles = 2,
                    .anchors = AnchorSource::listed,
                    .listed_anchors = nodes_named(layout, {"2_1", "1_0", "0_1"})};
  CHECK(slots_chosen(choose_site(layout, wishes)) == Names{"2_1", "1_0", "0_1"});
  wishes.vehicles = 3;
  CHECK_FALSE(choose_site(layout, wishes).problems.empty());
}

TEST_CASE("to let vehicles stay, the stations that can be slots become so") {
  const SiteChoice choice =
      choose_site(floor_plan("a#a#e#e\n...e..."), {.vehicles = 2, .stay = true});
  CHECK(slots_chosen(choice) == Names{"0_0", "2_0", "4_0", "6_0"});
  CHECK_THAT(choice.notes.back(), ContainsSubstring(R"(so that it drives on to park: "3_1")"));
}

TEST_CASE("each area gets a vehicle, and nobody makes way while another area has an anchor") {
  const std::string halls = "aaa#a#e\ne.e#..e";
  CHECK(shares_of(halls, {.vehicles = 2}) == std::vector<std::size_t>{1, 1});
  CHECK(shares_of(halls, {.vehicles = 4}) == std::vector<std::size_t>{3, 1});
  CHECK(choose_site(floor_plan(halls), {.vehicles = 4}).site.slots.empty());
  CHECK(survey_capacity(floor_plan(halls), {}).max_fleet == 6);

  const SiteChoice alone = choose_site(floor_plan(halls), {});
  CHECK(alone.problems.empty());
  CHECK_THAT(alone.dropped_stations.at(0).reason, ContainsSubstring("separate area"));
}

TEST_CASE("a stray island gets no vehicle") {
  CHECK(shares_of("aaa#..\ne.e#ee", {.vehicles = 2}) == std::vector<std::size_t>{2});
}

TEST_CASE("nobody parks within the buffer of another area's lanes") {
  const SiteChoice choice =
      choose_site(floor_plan("..e..e..a#.e..e..a"), {.vehicles = 2, .buffer = 2.5});
  CHECK(choice.problems.empty());
  CHECK(names_at(choice.site.layout, choice.site.anchors).at(0) == "17_0");
  CHECK(choice.unused_marks.at(0).reason == R"(would block another area's lanes at "10_0")");
}
