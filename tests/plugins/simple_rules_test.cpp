// What each of the simple built-in rules chooses.
#include <set>

#include "anchorsim/plugins/builtin.hpp"
#include "staged_view.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using test::StagedView;

namespace {

const std::vector<std::string> rules_with_a_backlog{"nearest", "longest-idle", "least-used",
                                                    "earliest-finish"};

/// As "demand>vehicle", by number.
std::string pairs_of(const std::vector<Assignment>& assignments) {
  std::string text;
  for (const auto& [demand, vehicle] : assignments) {
    text.append(text.empty() ? "" : " ").append(std::to_string(index_of(demand)));
    text.append(">").append(std::to_string(index_of(vehicle)));
  }
  return text;
}

std::string assigned_by(const RuleChoice& rule, const View& view) {
  return pairs_of(builtin_rules().make({.assignment = rule}).assignment->assign(view).assign);
}

std::size_t anchor_by(const RuleChoice& rule, const View& view, std::size_t from) {
  return index_of(
      builtin_rules().make({.anchor = rule}).anchor->choose(view, {}, id_at<NodeId>(from)));
}

/// The numbers of the waiting demands, all given to one vehicle, as the rule orders them.
std::string ordered_by(const std::string& rule, const View& view) {
  std::vector<Assignment> assignments;
  for (const DemandId id : view.waiting()) assignments.insert(assignments.begin(), {id, {}});
  builtin_rules().make({.ordering = {rule}}).ordering->order(view, assignments);
  std::string text;
  for (const Assignment& each : assignments) text += std::to_string(index_of(each.demand));
  return text;
}

}  // namespace

TEST_CASE("each simple assignment rule picks its own vehicle from one fleet") {
  StagedView view;
  view.time = Time(60'000);
  view.add_vehicle(40) = {.free = {NodeId{40}, view.time}, .idle_since = Time(9), .given = 5};
  view.add_vehicle(10) = {.free = {NodeId{10}, view.time}, .idle_since = Time(1), .given = 5};
  view.add_vehicle(20) = {.free = {NodeId{20}, view.time}, .idle_since = Time(9), .given = 2};
  view.add_vehicle(0) = {.activity = Activity::carrying, .free = {NodeId{51}, Time(63'000)}};
  view.add_demand(50);
  CHECK(assigned_by({"nearest"}, view) == "0>0");
  CHECK(assigned_by({"longest-idle"}, view) == "0>1");
  CHECK(assigned_by({"least-used"}, view) == "0>2");
  CHECK(assigned_by({"earliest-finish"}, view) == "0>3");
}

TEST_CASE("with a backlog, `nearest` takes the nearest pickup within its window") {
  StagedView view;
  view.add_vehicle(0);
  for (const std::size_t pickup : {90, 50, 10}) view.add_demand(pickup);
  CHECK(assigned_by({"nearest"}, view) == "2>0");
  CHECK(assigned_by({"nearest", {{"window", "2"}}}, view) == "1>0");
}

TEST_CASE("a higher priority goes first, and then a demand that has waited past the patience") {
  StagedView view;
  view.add_demand(90);
  view.time = Time(100'000);
  view.add_demand(5);
  view.add_demand(10).priority = 1;
  view.add_vehicle(0);
  for (const std::string& rule : rules_with_a_backlog) {
    CAPTURE(rule);
    CHECK(assigned_by({rule}, view) == "2>0");
    CHECK(assigned_by({rule, {{"patience", "99"}}}, view) == "2>0");
  }
  view.queue.pop_back();
  CHECK(assigned_by({"nearest"}, view) == "1>0");
  CHECK(assigned_by({"nearest", {{"patience", "99"}}}, view) == "0>0");
}

TEST_CASE("no rule gives work to a vehicle that charges, or has too little for it") {
  const std::string name =
      GENERATE("matching", "nearest", "longest-idle", "least-used", "earliest-finish", "random");
  StagedView view;
  view.give_batteries();
  view.add_vehicle(10).charging_to = 0.9;
  view.add_vehicle(20).charge_free = 0.5;
  view.add_demand(10, 90);
  const auto rule = builtin_rules().make({.assignment = {name}}).assignment;
  const Decision refusal = rule->assign(view);
  CAPTURE(name);
  CHECK(refusal.assign.empty());
  CHECK(refusal.call_again == Time(20'000));

  view.time = Time(20'000);
  view.add_demand(10, 30);
  CHECK(pairs_of(rule->assign(view).assign) == "1>1");
}

TEST_CASE("the rules go by each class's own speed, and by the class that a demand asks for") {
  const std::string name = GENERATE("matching", "nearest", "earliest-finish");
  StagedView view;
  view.add_vehicle(40);
  view.add_vehicle(20).vehicle_class = ClassId{1};
  view.set_classes({{.count = 1, .speed = 1}, {.count = 1, .speed = 4}});
  view.add_demand(50, 51);
  CAPTURE(name);
  CHECK(assigned_by({name}, view) == "0>1");
  view.demands[0].vehicle_class = ClassId{0};
  CHECK(assigned_by({name}, view) == "0>0");
}

TEST_CASE("a decision looks at few demands, however long the backlog is") {
  for (const std::string& name : rules_with_a_backlog) {
    StagedView view;
    view.add_vehicle(0);
    for (std::size_t i = 0; i < 5'000; ++i) view.add_demand(i % 100);
    const auto rule = builtin_rules().make({.assignment = {name}}).assignment;
    const DemandId first = rule->assign(view).assign.at(0).demand;
    std::erase(view.queue, first);
    view.questions = 0;
    CAPTURE(name);
    CHECK(rule->assign(view).assign.at(0).demand != first);
    CHECK(view.questions < 200);
  }
}

TEST_CASE("the paper's assignment gives every demand out at once, to busy vehicles too") {
  StagedView view;
  for (int i = 0; i < 3; ++i) view.add_vehicle(0).activity = Activity::carrying;
  for (int i = 0; i < 50; ++i) view.add_demand(1);
  const Decision decision =
      builtin_rules().make({.assignment = {"random"}}).assignment->assign(view);
  std::set<VehicleId> used;
  for (const Assignment& each : decision.assign) used.insert(each.vehicle);
  CHECK(decision.assign.size() == 50);
  CHECK(used.size() == 3);
}

TEST_CASE("each anchor rule picks its own anchor") {
  StagedView view;
  view.add_vehicle(30).home = NodeId{0};
  view.vacant = {NodeId{0}, NodeId{60}, NodeId{90}};
  for (const std::size_t pickup : {5, 5, 5, 95}) view.add_demand(pickup);
  CHECK(anchor_by({"nearest"}, view, 55) == 60);
  CHECK(anchor_by({"nearest"}, view, 45) == 30);
  CHECK(anchor_by({"home"}, view, 55) == 0);
  CHECK(anchor_by({"near-demand"}, view, 55) == 0);
  CHECK(anchor_by({"near-demand", {{"memory", "1"}}}, view, 55) == 90);
  std::set<std::size_t> drawn;
  for (int i = 0; i < 40; ++i) drawn.insert(anchor_by({"random"}, view, 55));
  CHECK(drawn == std::set<std::size_t>{0, 30, 60, 90});

  view.vacant.erase(view.vacant.begin());
  CHECK(anchor_by({"home"}, view, 55) == 30);
}

TEST_CASE("each ordering rule sorts by its own key, and then by age") {
  StagedView view;
  view.add_vehicle(0);
  view.add_demand(10, 30);
  view.add_demand(5, 10).deadline = Time(9000);
  view.add_demand(40, 0).priority = 1;
  view.add_demand(20, 20).deadline = Time(5000);
  CHECK(ordered_by("oldest-first", view) == "0123");
  CHECK(ordered_by("longest-first", view) == "2031");
  CHECK(ordered_by("shortest-first", view) == "1302");
  CHECK(ordered_by("priority", view) == "2310");
  CHECK(ordered_by("earliest-deadline", view) == "3102");
  std::set<std::string> drawn;
  for (int i = 0; i < 300; ++i) drawn.insert(ordered_by("random", view));
  CHECK(drawn.size() == 24);
}
