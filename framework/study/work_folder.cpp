#include "anchorsim/framework/study/work_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <random>

#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

constexpr std::string_view work_file_prefix = "study-";
constexpr std::string_view lock_file_name = "study.lock";

}  // namespace

WorkFolder::WorkFolder(const std::filesystem::path& study, std::string token)
    : path_(std::filesystem::absolute(study.string() + ".work").lexically_normal()),
      prefix_(fmt::format("{}{}-", work_file_prefix, token)) {
  std::error_code error;
  std::filesystem::create_directory(path_, error);
  if (!error) lock_ = open((path_ / lock_file_name).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (lock_ < 0) {
    throw InputError(fmt::format("{}: cannot make a folder beside it for its workers: {}",
                                 study.string(), error ? error.message() : std::strerror(errno)));
  }
  // This kind of lock ends with its process and is not handed to forked workers. A file system that
  // has no locks gives another error, and there the study goes on unguarded.
  struct flock whole {};
  whole.l_type = F_WRLCK;
  if (fcntl(lock_, F_SETLK, &whole) != 0 && (errno == EACCES || errno == EAGAIN)) {
    close(lock_);
    throw InputError(study.string() + ": another sweep is working on this study");
  }
}

WorkFolder::~WorkFolder() {
  unlink((path_ / lock_file_name).c_str());
  close(lock_);
  rmdir(path_.c_str());
}

std::string WorkFolder::fresh_stem() const {
  std::random_device entropy;
  return path_ / fmt::format("{}{:08x}{:08x}", prefix_, entropy(), entropy());
}

std::vector<std::string> WorkFolder::stems_with(std::string_view ending) const {
  std::vector<std::string> stems;
  for (const auto& entry : std::filesystem::directory_iterator(path_)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with(prefix_) || !name.ends_with(ending)) continue;
    stems.push_back(path_ / name.substr(0, name.size() - ending.size()));
  }
  return stems;
}

std::vector<FinishedRun> WorkFolder::collect() {
  std::vector<FinishedRun> runs;
  for (const std::string& stem : stems_with(".results")) {
    for (FinishedRun& run : read_results(stem + ".results", offsets_[stem]))
      runs.push_back(std::move(run));
  }
  return runs;
}

void WorkFolder::clear() {
  for (const auto& entry : std::filesystem::directory_iterator(path_)) {
    if (entry.path().filename().string().starts_with(work_file_prefix))
      unlink(entry.path().c_str());
  }
  offsets_.clear();
}

}  // namespace anchorsim
