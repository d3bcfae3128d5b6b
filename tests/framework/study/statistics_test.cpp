#include "anchorsim/framework/study/statistics.hpp"

#include "anchorsim/framework/study/compare.hpp"
#include "anchorsim/framework/study/sizing.hpp"
#include "anchorsim/models/random.hpp"
#include "support/catch.hpp"

namespace anchorsim {
namespace {

/// The replications of one fleet. None means that it is infeasible.
struct FleetResult {
  std::vector<double> service;
  double held = 0;
  bool overloaded = false;
  double making_way = 0;
};

/// Of the fleets 1, 2, 3 and so on, with the target of a mean service time of at most 100 s.
Study made_up_study(const std::vector<FleetResult>& fleets, std::uint64_t seed = 1) {
  StudyPlan plan{.keys = {"fleet.count"},
                 .replications = fleets.front().service.size(),
                 .figures = {{"service_time_mean", "s"},
                             {"utilisation"},
                             {"share_held"},
                             {"overloaded"},
                             {"distance_making_way"}},
                 .targets = {"service_time_mean <= 100"}};
  for (std::size_t i = 0; i < fleets.size(); ++i)
    plan.variants.push_back({{std::to_string(i + 1)}, seed});
  RunRecords records;
  for (RunIndex run = 0; run < plan.runs(); ++run) {
    const FleetResult& fleet = fleets[plan.variant_of(run)];
    records[run] = {RunStatus::infeasible, "too few anchors"};
    if (fleet.service.empty()) continue;
    records[run] = {.figures = {fleet.service[plan.replication_of(run)], 0.5, fleet.held,
                                fleet.overloaded ? 1 : 0, fleet.making_way}};
  }
  return summarise(plan, records);
}

Sizing sizing_of(const std::vector<FleetResult>& fleets) {
  return size_fleets(made_up_study(fleets)).at(0);
}

}  // namespace

TEST_CASE("an interval is Student's, with the quantile of the printed tables") {
  const Estimate five = estimate(std::vector<double>{1, 2, 3, 4, 5});
  CHECK(five.mean == 3);
  CHECK(five.high.value_or(0) == Approx(3 + 2.7764 * std::sqrt(0.5)).epsilon(1e-4));
  CHECK(five.low.value_or(0) == Approx(3 - 2.7764 * std::sqrt(0.5)).epsilon(1e-4));
  CHECK(estimate(std::vector<double>{0.1, 0.1, 0.1}).low == 0.1);
  CHECK_FALSE(estimate(std::vector<double>{7}).low);
  CHECK_FALSE(estimate({}).mean);
}

TEST_CASE("about 95% of intervals hold the true mean") {
  Random random(1, "coverage");
  const auto draw = [&](std::size_t count, double width) {
    std::vector<double> samples(count);
    for (double& sample : samples) {
      for (int i = 0; i < 12; ++i) sample += width * (random.uniform() - 0.5);
    }
    return samples;
  };
  const auto holds_zero = [](const Estimate& found) {
    return found.low < 0 && found.high > 0 ? 1 : 0;
  };
  int plain = 0;
  int unpaired = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    plain += holds_zero(estimate(draw(4, 1)));
    unpaired += holds_zero(unpaired_difference(draw(5, 4), draw(12, 1)));
  }
  CHECK(plain == Approx(1900).margin(30));
  CHECK(unpaired == Approx(1900).margin(30));
}

TEST_CASE("pairing finds a small difference under much luck, and invents none") {
  const Study study = made_up_study({{{100, 200, 300}}, {{98, 197, 298}}, {{101, 198, 300}}});
  const std::vector<Comparison> within = compare_within(study, "fleet.count");
  REQUIRE(within.size() == 2);
  CHECK(within[0].pairs == 3);
  CHECK(within[0].find("service_time_mean")->evidence() == Evidence::lower);
  CHECK(within[1].find("service_time_mean")->evidence() == Evidence::none);

  const Comparison other_seeds =
      compare_studies(made_up_study({{{100, 200, 300}}}), made_up_study({{{98, 197, 298}}}, 50))
          .at(0);
  CHECK(other_seeds.pairs == 0);
  CHECK(other_seeds.find("service_time_mean")->evidence() == Evidence::none);
}

TEST_CASE("one run of each variant is no evidence of a difference") {
  const Comparison comparison =
      compare_within(made_up_study({{{100}}, {{50}}}), "fleet.count").at(0);
  CHECK(comparison.find("service_time_mean")->evidence() == Evidence::untested);
}

TEST_CASE(
    "sizing takes the smallest fleet that surely meets the target, even if larger ones do not") {
  const Sizing sizing =
      sizing_of({{{300, 301}}, {{90, 108}}, {{80, 81}}, {{150, 151}}, {{70, 71}}});
  CHECK(sizing.fleet == 3U);
  CHECK(sizing.fleet_on_average == 2U);
}

TEST_CASE("an overloaded fleet is no answer, however good its mean") {
  CHECK(sizing_of({{{90, 90}, 0, true}, {{80, 80}}}).fleet == 2U);
}

TEST_CASE("sizing says when more parking would help, and gives up on fleets that only crowd") {
  CHECK_THAT(sizing_of({{{300, 300}}, {{90, 90}, 0, false, 250}}).message,
             ContainsSubstring("2 vehicles drive 250 m to make way for each other"));
  CHECK_THAT(sizing_of({{{300, 300}}, {{90, 90}}}).message, !ContainsSubstring("parking"));

  std::vector<FleetResult> fleets(17, {{300, 300}, 0, false, 50});
  fleets.front() = {{200, 200}};
  const auto gives_up = [&] {
    const Study study = made_up_study(fleets);
    return crowded_in_vain(study.plan, study.summaries);
  };
  CHECK(gives_up());
  fleets[5].service = {190, 190};
  CHECK_FALSE(gives_up());
}

TEST_CASE("sizing says what stands in the way") {
  CHECK(sizing_of({{{300, 300}}, {{90, 108}}}).limit == Limit::noise);
  CHECK(sizing_of({{{300, 300}}, {{200, 200}}}).limit == Limit::range);
  CHECK(sizing_of({{{300, 300}}, {{200, 200}}, {}}).limit == Limit::anchors);
  CHECK(sizing_of({{{300, 300}}, {{200, 200}}, {{250, 250}, 0.3}}).limit == Limit::traffic);
  const Sizing trips = sizing_of({{{300, 300}}, {{120, 120}}, {{119.9, 119.9}}});
  CHECK(trips.limit == Limit::trips);
  CHECK_FALSE(trips.fleet);
  CHECK_THAT(trips.message,
             ContainsSubstring("No fleet tried, up to 3, meets service_time_mean <= 100"));
}

}  // namespace anchorsim
