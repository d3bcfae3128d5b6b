// Output files that appear whole or not at all.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace anchorsim {

/// A file that is written under a hidden name beside its target, and takes the target's name only
/// at commit(). Until then an earlier file of that name is intact.
class OutputFile {
 public:
  /// Creates the empty hidden file. Throws InputError if the folder cannot be written to, or if the
  /// target exists and `force` is not set, so make this before the work that fills it.
  OutputFile(const std::filesystem::path& target, bool force);
  /// Removes the hidden file, unless it was committed.
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  /// The hidden file, for a library that opens files itself.
  std::filesystem::path path() const { return hidden_; }
  /// Appends, unbuffered. Throws std::system_error, as on a full disk.
  void write(std::string_view bytes);
  /// Flushes the file to disk and gives it the target's name. Close other handles on it first.
  void commit();

 private:
  [[noreturn]] void fail_to_write() const;

  std::string name_;  ///< As the user gave it.
  std::filesystem::path target_;
  std::string hidden_;
  bool force_;
  int descriptor_ = -1;
};

/// Writes and commits an OutputFile. A device or pipe, such as /dev/stdout, is written in place.
void write_file(const std::filesystem::path& target, std::string_view bytes, bool force);

/// Removes the hidden file of each OutputFile that is still open. Safe in a signal handler.
void remove_unfinished_outputs() noexcept;

}  // namespace anchorsim
