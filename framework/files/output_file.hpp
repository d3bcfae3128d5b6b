// Output files that appear whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace anchorsim {

/// A file that takes its target's name only at commit(). Until then an earlier file of that name is
/// intact, and this one has no name, so that even a kill leaves nothing behind. On disks that
/// cannot do that, such as NFS, it has a hidden name beside the target.
class OutputFile {
 public:
  /// Creates the empty file. Throws InputError if the folder cannot be written to, or if the
  /// target exists and `force` is not set, so make this before the work that fills it.
  OutputFile(const std::filesystem::path& target, bool force);
  /// Removes the file, unless it was committed.
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  /// Open for reading and writing, until commit().
  int descriptor() const { return descriptor_; }
  /// Gives the file its hidden name, for a library that opens files itself.
  std::filesystem::path path();
  /// Appends, unbuffered. Throws std::system_error, as on a full disk.
  void write(std::string_view bytes);
  /// Gives the file the target's name, and flushes both to disk. Close other handles on it first.
  /// If it is a SQLite database, the journals of an earlier one of that name are removed.
  void commit();

 private:
  /// `make` is to create the file under the name given. False, with errno set, if it could not.
  bool take_hidden_name(const std::function<bool(const char*)>& make);
  std::string link_to_descriptor() const;
  [[noreturn]] void fail_to_write() const;

  std::string name_;  ///< As the user gave it.
  std::filesystem::path target_;
  std::string hidden_;  ///< Empty while it has no name.
  bool force_;
  int descriptor_ = -1;
};

/// Writes and commits an OutputFile. A device or pipe, such as /dev/stdout, is written in place.
void write_file(const std::filesystem::path& target, std::string_view bytes, bool force);

/// Removes the hidden file of each OutputFile that is still open. Safe in a signal handler.
void remove_unfinished_outputs() noexcept;

}  // namespace anchorsim
