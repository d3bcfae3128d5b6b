#include "anchorsim/framework/twin/recent_scenario.hpp"

#include <algorithm>

#include "anchorsim/framework/files/memory_file.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

bool RecentScenario::files_unchanged() const {
  const auto same = [&](const StoredFiles::value_type& kept) {
    std::filesystem::path file = file_.parent_path() / kept.first;
    if (const std::string* bytes = MemoryFile::find(file)) return *bytes == kept.second;
    std::error_code absent;
    // An override's file may be in the working folder. A pipe can be read only once.
    if (!is_regular_file(file, absent)) {
      if (std::ranges::none_of(settings_, [&](const std::string& setting) {
            return setting.find(kept.first) != std::string::npos;
          }))
        return false;
      file = kept.first;
    }
    return is_regular_file(file, absent) && read_bytes(file) == kept.second;
  };
  return std::ranges::all_of(loader_->files(), same);
}

Scenario RecentScenario::load(const std::filesystem::path& file, Variation variation,
                              bool demands_optional) {
  if (!loader_ || file != file_ || variation.settings != settings_ || !files_unchanged()) {
    loader_ = std::make_unique<ScenarioLoader>(file);
    file_ = file;
    settings_ = variation.settings;
  }
  if (demands_optional && !loader_->document(settings_)["demands"]) {
    variation.settings.emplace_back("demands.list=[]");
  }
  try {
    return loader_->load(variation);
  } catch (const InputError&) {
    loader_.reset();
    throw;
  }
}

}  // namespace anchorsim
