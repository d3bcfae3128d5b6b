// Runs the program with plugins on a small scenario.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {

/// Three vehicles, five anchors, and 30 demands in a few minutes.
inline constexpr const char* small_hall = R"(
layout:
  map: |
    a.a.a.a.a
    .........
    e.e###e.e
    .........
fleet: {count: 3, buffer: 0.7, load_time: 1}
demands: {generate: {count: 30, per_hour: 600}}
)";

/// `anchorsim run --json` on the small hall, with `--set planner.CHOICE`.
inline Outcome run_with_plugin(const std::filesystem::path& plugin, const std::string& choice) {
  const Scratch scratch;
  scratch.write("hall.yaml", small_hall);
  std::vector<std::string> arguments{"run", "hall.yaml", "--json", "--set", "planner." + choice};
  if (!plugin.empty()) arguments.insert(arguments.end(), {"--plugin", plugin.string()});
  return run_cli(arguments, scratch.path());
}

/// The run's figures, without those that depend on the machine.
inline nlohmann::json require_all_delivered(const Outcome& outcome) {
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  nlohmann::json figures = nlohmann::json::parse(outcome.out);
  CHECK(figures["delivered"] == 30);
  CHECK(figures["violations"] == 0);
  figures.erase("wall");
  return figures;
}

inline void check_failure(const Outcome& outcome, int status,
                          const std::vector<std::string>& phrases) {
  INFO(outcome.err);
  CHECK(outcome.status == status);
  CHECK(outcome.out.empty());
  for (const std::string& phrase : phrases) CHECK_THAT(outcome.err, ContainsSubstring(phrase));
}

}  // namespace anchorsim::test
