#include "anchorsim/framework/study/replay.hpp"

#include <fmt/format.h>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/store/study_database.hpp"
#include "anchorsim/framework/study/identity.hpp"
#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/framework/study/study.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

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
  if (!same_plugins(plan_.plugins, marks_of(plugins))) {
    std::vector<std::string> names;
    for (const PluginMark& plugin : plan_.plugins) names.push_back(plugin.name);
    scenario.warnings.push_back(
        fmt::format("{}: the study ran with other plugins than --plugin gives: {}", name_,
                    names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "))));
  }
  return scenario;
}

std::vector<std::string> Replay::differing(const std::vector<Scalar>& figures) const {
  std::vector<std::string> names;
  for (const Scalar& figure : figures) {
    const std::optional<std::size_t> stored = find_figure(plan_, figure.name);
    if (stored && !record_.figures.empty() && record_.figures[*stored] != figure.value) {
      names.emplace_back(figure.name);
    }
  }
  return names;
}

}  // namespace anchorsim
