#include "anchorsim/framework/scenario/files.hpp"

namespace anchorsim {

ScenarioFiles::ScenarioFiles(std::filesystem::path scenario)
    : scenario_(std::move(scenario)), on_disk_(true) {}

ScenarioFiles::ScenarioFiles(std::filesystem::path scenario, StoredFiles stored)
    : scenario_(std::move(scenario)), files_(std::move(stored)), on_disk_(false) {}

std::string ScenarioFiles::name_of(const std::string& path) const {
  return in_working_folder_.contains(path) ? path : (scenario_.parent_path() / path).string();
}

const std::string& ScenarioFiles::bytes(const std::string& path, std::size_t limit) {
  if (const auto found = files_.find(path); found != files_.end()) return found->second;
  if (!on_disk_) fail_at(name_of(path), 0, "could not be read when the study began");
  return files_.emplace(path, read_bytes(name_of(path), limit)).first->second;
}

std::string ScenarioFiles::text(const std::string& path, std::size_t limit) {
  return decode_text(bytes(path, limit), name_of(path));
}

void ScenarioFiles::look_in_working_folder(const std::string& path) {
  std::error_code error;
  if (on_disk_ && !std::filesystem::exists(name_of(path), error) &&
      std::filesystem::exists(path, error)) {
    in_working_folder_.insert(path);
  }
}

}  // namespace anchorsim
