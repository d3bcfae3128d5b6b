// Loads, simulates and verifies a scenario through the installed headers alone.
#include <anchorsim/framework/io/scenario.hpp>
#include <anchorsim/framework/sim/simulate.hpp>
#include <anchorsim/framework/verify/verify.hpp>
#include <anchorsim/plugins/builtin.hpp>
#include <iostream>

int main(int argc, char** argv) try {
  using namespace anchorsim;
  if (argc != 2) return 2;
  const Scenario scenario = load(argv[1]);
  const Timetable timetable = simulate(scenario, builtin_rules().make(scenario.planner));
  const Verdict verdict = verify(scenario.site, scenario.fleet, scenario.demands, timetable);
  std::cout << scenario.demands.size() << " demands, " << verdict.violations.size()
            << " violations\n";
  return verdict.ok() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
