#include "anchorsim/framework/files/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <system_error>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// The hidden files now open, in a form that a signal handler may read.
std::array<std::atomic<const char*>, 16> unfinished_outputs{};

void replace_unfinished(const char* old_name, const char* new_name) {
  for (std::atomic<const char*>& slot : unfinished_outputs) {
    const char* expected = old_name;
    if (slot.compare_exchange_strong(expected, new_name)) return;
  }
}

[[noreturn]] void refuse_to_replace(const std::string& name) {
  fail_at(name, 0, "already exists; add " + Message::option("force") + " to replace it");
}

std::filesystem::path folder_holding(const std::filesystem::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

bool holds_database(int descriptor) {
  constexpr std::string_view magic("SQLite format 3\0", 16);
  std::array<char, magic.size()> start{};
  return pread(descriptor, start.data(), start.size(), 0) == std::ssize(start) &&
         std::string_view(start.data(), start.size()) == magic;
}

/// SQLite finds these by name, and would play those of an earlier database into a new one.
void remove_journals(const std::filesystem::path& database) {
  for (const char* ending : {"-journal", "-wal", "-shm"}) {
    const std::string journal = database.string() + ending;
    if (unlink(journal.c_str()) == 0 || errno == ENOENT || errno == ENAMETOOLONG) continue;
    const int cause = errno;
    throw std::system_error(cause, std::generic_category(), journal + ": cannot be removed");
  }
}

/// A new name outlasts a power cut only once its folder is on disk. False, with errno set, if the
/// disk failed. A folder that may not be read, or is on a disk with no such call, passes.
bool sync_folder(const std::filesystem::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return true;
  const int cause = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  errno = cause;
  return cause != EIO && cause != ENOSPC && cause != EDQUOT;
}

}  // namespace

OutputFile::OutputFile(const std::filesystem::path& target, bool force)
    : name_(target.string()), target_(target), force_(force) {
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(target, error);
  if (!status_known(status)) fail_at(name_, 0, "cannot be written: " + error.message());
  if (exists(status)) {
    if (is_directory(status)) fail_at(name_, 0, "is a folder; give the name of a file");
    if (!is_regular_file(status)) fail_at(name_, 0, "is not an ordinary file");
    if (!force) refuse_to_replace(name_);
    target_ = std::filesystem::canonical(target);  // Replace the file, and keep a link to it.
  }
  if (!target_.has_filename()) fail_at(name_, 0, "is not the name of a file");
#ifdef O_TMPFILE
  descriptor_ = open(folder_holding(target_).c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
  if (descriptor_ >= 0 && access(link_to_descriptor().c_str(), F_OK) == 0) return;
  if (descriptor_ >= 0) close(descriptor_);  // Without /proc it could never be given a name.
#endif
  const bool made = take_hidden_name([this](const char* hidden) {
    descriptor_ = open(hidden, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return descriptor_ >= 0;
  });
  if (!made) fail_at(name_, 0, "cannot be written: " + std::generic_category().message(errno));
}

OutputFile::~OutputFile() {
  if (descriptor_ < 0) return;
  close(descriptor_);
  if (hidden_.empty()) return;
  unlink(hidden_.c_str());
  replace_unfinished(hidden_.c_str(), nullptr);
}

std::string OutputFile::link_to_descriptor() const {
  return fmt::format("/proc/self/fd/{}", descriptor_);
}

bool OutputFile::take_hidden_name(const std::function<bool(const char*)>& make) {
  const std::string stem = target_.filename().string().substr(0, 100);
  for (int attempt = 0;; ++attempt) {
    std::string hidden =
        target_.parent_path() / fmt::format(".{}.{}-{}.part", stem, getpid(), attempt);
    if (make(hidden.c_str())) {
      hidden_ = std::move(hidden);
      replace_unfinished(nullptr, hidden_.c_str());
      return true;
    }
    if (errno != EEXIST) return false;
  }
}

std::filesystem::path OutputFile::path() {
  const std::string unnamed = link_to_descriptor();
  const auto link_as = [&](const char* hidden) {
    return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, hidden, AT_SYMLINK_FOLLOW) == 0;
  };
  if (hidden_.empty() && !take_hidden_name(link_as)) fail_to_write();
  return hidden_;
}

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail_to_write();
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void OutputFile::commit() {
  if (fsync(descriptor_) != 0) fail_to_write();
  path();
  if (holds_database(descriptor_) && (force_ || !exists(target_))) remove_journals(target_);
  // Linking, unlike renaming, fails if the target has appeared meanwhile. Not all disks can link.
  if (!force_ && link(hidden_.c_str(), target_.c_str()) == 0) {
    unlink(hidden_.c_str());
  } else if (!force_ && errno == EEXIST) {
    refuse_to_replace(name_);
  } else if (std::rename(hidden_.c_str(), target_.c_str()) != 0) {
    fail_to_write();
  }
  close(descriptor_);
  descriptor_ = -1;
  replace_unfinished(hidden_.c_str(), nullptr);
  if (!sync_folder(folder_holding(target_))) fail_to_write();
}

void OutputFile::fail_to_write() const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), name_ + ": cannot be written");
}

void write_file(const std::filesystem::path& target, std::string_view bytes, bool force) {
  std::error_code error;
  if (is_character_file(target, error) || is_fifo(target, error)) {
    std::ofstream stream(target, std::ios::binary);
    if (stream << bytes << std::flush) return;
    throw std::system_error(errno, std::generic_category(),
                            target.string() + ": cannot be written");
  }
  OutputFile file(target, force);
  file.write(bytes);
  file.commit();
}

void remove_unfinished_outputs() noexcept {
  for (const std::atomic<const char*>& slot : unfinished_outputs) {
    if (const char* name = slot.load()) unlink(name);
  }
}

}  // namespace anchorsim
