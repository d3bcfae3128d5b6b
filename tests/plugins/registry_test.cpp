#include "anchorsim/planner/registry.hpp"

#include "anchorsim/plugins/builtin.hpp"
#include "support/catch.hpp"
#include "support/refusal.hpp"

using namespace anchorsim;
using test::refusal_of;

namespace {

const std::vector<Parameter> one_of_each_type{{.name = "eager", .standard = false},
                                              {.name = "queue", .standard = 2, .min = 1, .max = 9},
                                              {.name = "hold", .standard = 1.5, .min = 0},
                                              {.name = "zone", .standard = "north"}};

std::string refusal_of_parameter(const std::string& name, const std::string& value) {
  return refusal_of([&] { Parameters(one_of_each_type, {{name, value}}); });
}

struct StaysPut : AnchorRule {
  NodeId choose(const View& view, VehicleId vehicle, NodeId /*from*/) override {
    return view.vehicle(vehicle).anchor;
  }
};

std::string refusal_of_rule(const RuleInfo& info) {
  return refusal_of([&] { builtin_rules().add<StaysPut>(info); });
}

}  // namespace

TEST_CASE("parameters take their defaults, or the scenario's text as their own type") {
  const Parameters standard(one_of_each_type, {});
  CHECK_FALSE(standard.boolean("eager"));
  CHECK(standard.number("queue") == 2);
  CHECK(standard.duration("hold") == Time(1500));
  CHECK(standard.text("zone") == "north");

  const Parameters given(one_of_each_type,
                         {{"eager", "Yes"}, {"queue", "+9"}, {"hold", "1e2"}, {"zone", "007"}});
  CHECK(given.boolean("eager"));
  CHECK(given.integer("queue") == 9);
  CHECK(given.number("hold") == 100);
  CHECK(given.text("zone") == "007");
  CHECK_THROWS_AS(given.integer("hold"), std::logic_error);
}

TEST_CASE("a bad parameter is refused with what would do") {
  CHECK(refusal_of_parameter("queue", "10") ==
        R"(parameter "queue" must be a whole number, from 1 to 9, not "10")");
  CHECK_THAT(refusal_of_parameter("queue", "2.5"), ContainsSubstring("a whole number"));
  CHECK_THAT(refusal_of_parameter("eager", "2"), ContainsSubstring("true or false"));
  for (const char* text : {"-1", "inf", "nan", "1e999", "5 s", ""}) {
    CHECK_THAT(refusal_of_parameter("hold", text), ContainsSubstring("a number, at least 0"));
  }
  CHECK_THAT(refusal_of_parameter("qeue", "1"), ContainsSubstring(R"(did you mean "queue"?)"));
  CHECK_THAT(refusal_of_parameter("temperature", "1"),
             ContainsSubstring("takes eager, queue, hold, zone"));
}

TEST_CASE("an unknown rule is refused with the nearest name, or with all of them") {
  const Registry registry = builtin_rules();
  CHECK_THAT(refusal_of([&] { registry.check({.assignment = {"neerest"}}); }),
             ContainsSubstring(R"(did you mean "nearest"?)"));
  CHECK_THAT(refusal_of([&] { registry.make({.anchor = {"xyz"}}); }),
             ContainsSubstring("random, nearest, home, near-demand"));
  CHECK_THAT(refusal_of([&] {
               registry.make({.anchor = {"home", {{"reach", "1"}}}});
             }),
             ContainsSubstring(R"(planner.anchor: rule "home": unknown parameter "reach")"));
}

TEST_CASE("each preset names rules that exist") {
  for (const Preset preset : {Preset::standard, Preset::thorough, Preset::paper}) {
    const Rules rules = builtin_rules().make(PlannerOptions::of(preset));
    CHECK((rules.assignment && rules.anchor && rules.ordering));
  }
}

TEST_CASE("a rule's declaration must be one that a scenario can use") {
  CHECK(refusal_of_rule({"matching"}) == "accepted");
  CHECK_THAT(refusal_of_rule({"home"}), ContainsSubstring("already"));
  CHECK_THAT(refusal_of_rule({"my rule"}), ContainsSubstring("letters, digits"));
  CHECK_THAT(refusal_of_rule({"a", "", {{"name", 1}}}), ContainsSubstring("clash"));
  CHECK_THAT(refusal_of_rule({"a", "", {{"p", 1}, {"p", 2}}}), ContainsSubstring("twice"));
  CHECK_THAT(refusal_of_rule({"a", "", {{"p", 1, "", 5}}}), ContainsSubstring("out of its range"));
}
