// Text that stands in for a file, such as a scenario that a script has put together.
#pragma once

#include <filesystem>
#include <string>

namespace anchorsim {

/// While one exists, `read_bytes` on its thread gives `bytes` for `name`, whatever is on the disk.
/// They must end in the reverse order of their making.
class MemoryFile {
 public:
  MemoryFile(std::filesystem::path name, std::string bytes);
  ~MemoryFile();
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  /// Null if there is none of that name.
  static const std::string* find(const std::filesystem::path& name);

 private:
  std::filesystem::path name_;
  std::string bytes_;
  const MemoryFile* earlier_;
};

}  // namespace anchorsim
