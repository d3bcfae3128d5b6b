#include "anchorsim/framework/io/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <system_error>

#include "anchorsim/framework/io/text.hpp"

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
  fail_at(name, 0, "already exists; add --force to replace it");
}

}  // namespace

OutputFile::OutputFile(const std::filesystem::path& target, bool force)
    : name_(target.string()), target_(target), force_(force) {
  std::error_code error;
  if (const auto status = std::filesystem::status(target, error); exists(status)) {
    if (is_directory(status)) fail_at(name_, 0, "is a folder; give the name of a file");
    if (!is_regular_file(status)) fail_at(name_, 0, "is not an ordinary file");
    if (!force) refuse_to_replace(name_);
    target_ = std::filesystem::canonical(target);  // Replace the file, and keep a link to it.
  }
  if (!target_.has_filename()) fail_at(name_, 0, "is not the name of a file");
  const std::string stem = target_.filename().string().substr(0, 100);
  for (int attempt = 0; descriptor_ < 0; ++attempt) {
    hidden_ = target_.parent_path() / fmt::format(".{}.{}-{}.part", stem, getpid(), attempt);
    descriptor_ = open(hidden_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0 && errno != EEXIST) {
      fail_at(name_, 0, "cannot be written: " + std::generic_category().message(errno));
    }
  }
  replace_unfinished(nullptr, hidden_.c_str());
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) {
    close(descriptor_);
    unlink(hidden_.c_str());
  }
  replace_unfinished(hidden_.c_str(), nullptr);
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
