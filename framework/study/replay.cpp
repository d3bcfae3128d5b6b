#include "anchorsim/framework/study/replay.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/store/study_database.hpp"
#include "anchorsim/framework/study/identity.hpp"
#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/framework/study/study.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

bool same_but_for_rounding(std::optional<double> a, std::optional<double> b) {
  if (!a || !b) return a == b;
  return std::abs(*a - *b) <= 1e-9 * std::max({1.0, std::abs(*a), std::abs(*b)});
}

}  // namespace

Replay::Replay(const std::filesystem::path& study, std::size_t number)
    : name_(study), run_(number - 1) {
  StudyDatabase database(study, Database::Access::read);
  plan_ = database.plan();
  if (run_ >= plan_.runs()) {
    fail_at(name_, 0,
            fmt::format("there is no run {}: the runs are 1 to {}", number, plan_.runs()));
  }
  record_ = database.records(plan_)[run_];
}

Scenario Replay::scenario(const std::vector<std::filesystem::path>& plugins) const {
  Scenario scenario = Runner(plan_).scenario(run_);
  scenario.name +=
      fmt::format(", run {} of {}", run_ + 1, std::filesystem::path(name_).filename().string());
  if (!same_plugins(plan_.plugins, marks_of(plugins))) {
    std::vector<std::string> names;
    for (const PluginMark& plugin : plan_.plugins) names.push_back(plugin.name);
    scenario.warnings.push_back(fmt::format(
        "{}: the study ran with other plugins than {} gives: {}", name_, Message::option("plugin"),
        names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "))));
  }
  return scenario;
}

std::vector<std::string> Replay::differences(const std::vector<Scalar>& figures) const {
  // The release that added this figure also corrected the shares.
  const bool has_old_shares = !find_figure(plan_, "share_turning");
  std::vector<std::string_view> corrected;
  std::vector<std::string_view> others;
  for (const Scalar& figure : figures) {
    const std::optional<std::size_t> stored = find_figure(plan_, figure.name);
    if (!stored || record_.figures.empty()) continue;
    if (same_but_for_rounding(record_.figures[*stored], figure.value)) continue;
    const std::string_view name = figure.name;
    const bool is_share = name.starts_with("share_") || name == "utilisation";
    (has_old_shares && is_share ? corrected : others).push_back(name);
  }
  std::vector<std::string> warnings;
  if (!corrected.empty()) {
    warnings.push_back(fmt::format(
        "share_held, share_parked and utilisation were corrected after this study was made: a "
        "vehicle that has work and waits is now held, and all shares count from the first release. "
        "So the replay differs in {}",
        fmt::join(corrected, ", ")));
  }
  if (!others.empty()) {
    warnings.push_back(
        fmt::format("the replay differs from the study's run in {}", fmt::join(others, ", ")));
  }
  return warnings;
}

}  // namespace anchorsim
