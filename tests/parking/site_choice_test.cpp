#include "anchorsim/planner/parking/site_choice.hpp"

#include "sites.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using namespace anchorsim::test;

namespace {

Names anchors_chosen(const SiteChoice& choice) {
  return names_at(choice.site.layout, choice.site.anchors);
}

Names stations_kept(const SiteChoice& choice) {
  return names_at(choice.site.layout, choice.site.stations);
}

std::string reasons_given(const Layout& layout, const std::vector<LeftOut>& all) {
  std::string text;
  for (const LeftOut& each : all) text += layout[each.node].id + " " + each.reason + ". ";
  return text;
}

std::string advice_given(const Layout& layout, const SiteWishes& wishes) {
  std::string text;
  for (const std::string& line : survey_capacity(layout, wishes).advice) text += line + ". ";
  return text;
}

}  // namespace

TEST_CASE("marked places that serve are all kept, starts first, even for a smaller fleet") {
  const Layout layout = floor_plan("aaaa\ne..e");
  const auto choice = choose_site(layout, {.starts = nodes_named(layout, {"2_0", "0_0"})});
  CHECK(anchors_chosen(choice) == Names{"2_0", "0_0", "1_0", "3_0"});
  CHECK(choice.problems.empty());
  CHECK(choice.notes.empty());
}

TEST_CASE("a mark in the corridor gives way to the stations unless the scenario made it") {
  const Layout layout = floor_plan("ae.a.e");
  SECTION("from an imported file") {
    const auto choice = choose_site(layout, {});
    CHECK(anchors_chosen(choice) == Names{"0_0"});
    CHECK(stations_kept(choice) == Names{"1_0", "5_0"});
    CHECK_THAT(reasons_given(layout, choice.unused_marks),
               ContainsSubstring("3_0 would cut station"));
  }
  SECTION("the scenario's own") {
    const auto choice = choose_site(layout, {.own_marks = true});
    CHECK(anchors_chosen(choice) == Names{"0_0", "3_0"});
    CHECK(stations_kept(choice) == Names{"1_0"});
    CHECK_THAT(reasons_given(layout, choice.dropped_stations),
               ContainsSubstring(R"(5_0 is cut off from anchor "0_0" by a vehicle parked at)"));
  }
  SECTION("the scenario's own, under auto") {
    const auto choice =
        choose_site(layout, {.anchors = AnchorSource::automatic, .own_marks = true});
    CHECK(anchors_chosen(choice) == Names{"0_0"});
  }
}

TEST_CASE("of two marks in one blind lane, the default takes the inner and `marked` objects") {
  const Layout layout = floor_plan("a.a.e.e");
  const auto choice = choose_site(layout, {.own_marks = true});
  CHECK(anchors_chosen(choice) == Names{"0_0"});
  CHECK(reasons_given(layout, choice.unused_marks) ==
        R"(2_0 would block the way to or from anchor "0_0". )");

  const auto strict = choose_site(layout, {.anchors = AnchorSource::marked, .own_marks = true});
  REQUIRE(strict.problems.size() == 1);
  CHECK_THAT(strict.problems[0].message, ContainsSubstring("assumption 3"));
  CHECK(strict.dropped_stations.empty());
}

TEST_CASE("listed anchors keep their order and win over a station") {
  const Layout layout = floor_plan("e.e\ne..");
  const auto choice = choose_site(layout, {.anchors = AnchorSource::listed,
                                           .listed_anchors = nodes_named(layout, {"2_1", "0_1"})});
  CHECK(anchors_chosen(choice) == Names{"2_1", "0_1"});
  CHECK(reasons_given(layout, choice.dropped_stations) == "0_1 is also an anchor. ");
}

TEST_CASE("added anchors win over stations, and barred places are never taken") {
  const Layout layout = floor_plan("a..e\ne..e");
  const auto choice = choose_site(layout, {.vehicles = 2,
                                           .added_anchors = nodes_named(layout, {"3_0"}),
                                           .barred_anchors = nodes_named(layout, {"0_0", "1_0"})});
  CHECK(anchors_chosen(choice) == Names{"3_0", "2_0"});
  CHECK(stations_kept(choice) == Names{"0_1", "3_1"});
}

TEST_CASE("a no_wait node is never an anchor, and whoever asks for it is told why") {
  Layout layout = floor_plan("ae.e.");
  layout.nodes.front().no_wait = true;
  SECTION("marked") {
    const auto choice = choose_site(layout, {.own_marks = true});
    CHECK(anchors_chosen(choice) == Names{"4_0"});
    CHECK(reasons_given(layout, choice.unused_marks) ==
          "0_0 is a no_wait node, where nobody may park. ");
  }
  SECTION("a start") {
    const auto choice = choose_site(layout, {.starts = nodes_named(layout, {"0_0"})});
    CHECK(anchors_chosen(choice) == Names{"4_0"});
  }
  SECTION("listed or added") {
    const std::vector<NodeId> gate = nodes_named(layout, {"0_0"});
    for (const SiteWishes& wishes :
         {SiteWishes{.anchors = AnchorSource::listed, .listed_anchors = gate},
          SiteWishes{.added_anchors = gate}}) {
      const auto choice = choose_site(layout, wishes);
      REQUIRE(choice.problems.size() == 1);
      CHECK_THAT(choice.problems[0].message, ContainsSubstring(R"("0_0" is a no_wait node)"));
    }
  }
}

TEST_CASE("stations outside the main component are dropped with the direction that is missing") {
  const Layout layout = floor_plan("e>ae.e>e#e");
  const std::string reasons = reasons_given(layout, choose_site(layout, {}).dropped_stations);
  CHECK_THAT(reasons, ContainsSubstring("no lane leads to it from the rest. 7_0"));
  CHECK_THAT(reasons, ContainsSubstring("no lane leads back from it. 9_0"));
  CHECK_THAT(reasons, ContainsSubstring("no lane joins it"));
}

TEST_CASE("a fleet is topped up from its starts, then dead ends, then places off the route") {
  const Layout layout = floor_plan(
      "######.\n"
      "e.....e\n"
      ".......");
  CHECK(anchors_chosen(choose_site(layout, {})) == Names{"6_0"});
  const SiteWishes wishes{.vehicles = 3, .starts = nodes_named(layout, {"0_2"})};
  const Names three = anchors_chosen(choose_site(layout, wishes));
  REQUIRE(three.size() == 3);
  CHECK(three[0] == "0_2");
  CHECK(three[1] == "6_0");
  CHECK(three[2].ends_with("_2"));
}

TEST_CASE("a one-way loop has one anchor, and more vehicles must make way") {
  const Layout layout = floor_plan(".>.\n^#v\n.<.");
  const auto one = choose_site(layout, {});
  CHECK(one.problems.empty());
  CHECK(one.site.anchors.size() == 1);
  CHECK(one.site.stations.size() == 7);
  const auto two = choose_site(layout, {.vehicles = 2});
  CHECK(two.problems.empty());
  CHECK(two.site.slots.size() == 3);
  CHECK(two.site.stations.size() == 8);
  CHECK(survey_capacity(layout, {}).max_fleet_anchored == 1);
  CHECK(survey_capacity(layout, {}).max_fleet == 7);
  CHECK_THAT(advice_given(layout, {}),
             ContainsSubstring("both ways makes room for 2 vehicles without making way"));
}

TEST_CASE("with no stations given, two nodes must stay clear") {
  CHECK(survey_capacity(floor_plan("...."), {}).max_fleet == 2);
  CHECK(survey_capacity(floor_plan("..."), {}).max_fleet == 1);
  CHECK(stations_kept(choose_site(floor_plan(".."), {})) == Names{"0_0", "1_0"});
  CHECK_FALSE(choose_site(floor_plan("."), {}).problems.empty());
  CHECK_FALSE(choose_site(Layout{}, {}).problems.empty());
}

TEST_CASE("a scenario without demands needs no stations") {
  const auto choice =
      choose_site(floor_plan("a.a"), {.vehicles = 2, .stations = std::vector<NodeId>{}});
  CHECK(choice.problems.empty());
  CHECK(choice.site.stations.empty());
}

TEST_CASE("the one-way lanes of marked bays stop being stations when the fleet needs the bays") {
  const Layout layout = floor_plan(
      ".>a>.#.>a>.\n"
      "^###v#^###v\n"
      "...........");
  const auto choice = choose_site(layout, {.vehicles = 2});
  CHECK(anchors_chosen(choice) == Names{"2_0", "8_0"});
  CHECK(choice.site.stations.size() == 11);
  CHECK_THAT(choice.notes.back(), ContainsSubstring("12 nodes cut off by the anchors"));
}

TEST_CASE("advice names changes that were tried and found to help") {
  CHECK_THAT(advice_given(floor_plan("aaaa\n....\ne..e"), {.buffer = 1.2}),
             ContainsSubstring("a buffer of 0.9 m makes room for"));
  CHECK_THAT(advice_given(floor_plan("a...\ne..e"), {.anchors = AnchorSource::marked}),
             ContainsSubstring("(layout.anchors: auto) makes room for 7 vehicles, or 4 without"));
  Layout shared_place = floor_plan("ae.ea");
  shared_place.nodes.back().station = true;
  CHECK_THAT(advice_given(shared_place, {}),
             ContainsSubstring(R"(leaving "4_0" out of the stations makes room for 2 vehicles)"));
}
