// The files that a scenario is made of, from disk or from a stored copy.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {

/// Each file's bytes by its path from the scenario's folder, so a copy holds wherever that moves.
using StoredFiles = std::map<std::string, std::string>;

/// Reads each file once, and keeps it. Paths are from the scenario's folder.
class ScenarioFiles {
 public:
  explicit ScenarioFiles(std::filesystem::path scenario);
  /// Never looks at the disk. Only the last part of `scenario` need be as it was.
  ScenarioFiles(std::filesystem::path scenario, StoredFiles stored);

  /// The scenario file's own path.
  std::string scenario() const { return scenario_.filename().string(); }
  /// The file as the user would name it, for messages.
  std::string name_of(const std::string& path) const;
  /// Throws InputError.
  const std::string& bytes(const std::string& path, std::size_t limit = max_file_bytes);
  /// The bytes, decoded.
  std::string text(const std::string& path, std::size_t limit);
  /// From now on `path` is from the working folder, if only that folder has such a file.
  void look_in_working_folder(const std::string& path);

  const StoredFiles& read() const { return files_; }

 private:
  std::filesystem::path scenario_;
  StoredFiles files_;
  std::set<std::string> in_working_folder_;
  bool on_disk_;
};

}  // namespace anchorsim
