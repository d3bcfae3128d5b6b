// Spares a script that runs one scenario many times from choosing its site anew for each.
#pragma once

#include <filesystem>
#include <memory>

#include "anchorsim/framework/scenario/loader.hpp"

namespace anchorsim {

class RecentScenario {
 public:
  /// The same as a fresh ScenarioLoader would give: the files are read again, to see that they have
  /// not changed. With `demands_optional`, a scenario that has no `demands` gets an empty list.
  Scenario load(const std::filesystem::path& file, Variation variation, bool demands_optional);

 private:
  bool files_unchanged() const;

  std::filesystem::path file_;
  std::vector<std::string> settings_;
  std::unique_ptr<ScenarioLoader> loader_;
};

}  // namespace anchorsim
