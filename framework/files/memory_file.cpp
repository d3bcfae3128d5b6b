#include "anchorsim/framework/files/memory_file.hpp"

#include <utility>

namespace anchorsim {
namespace {

thread_local const MemoryFile* latest_memory_file = nullptr;

}  // namespace

MemoryFile::MemoryFile(std::filesystem::path name, std::string bytes)
    : name_(std::move(name)),
      bytes_(std::move(bytes)),
      earlier_(std::exchange(latest_memory_file, this)) {}

MemoryFile::~MemoryFile() { latest_memory_file = earlier_; }

const std::string* MemoryFile::find(const std::filesystem::path& name) {
  for (const MemoryFile* file = latest_memory_file; file != nullptr; file = file->earlier_) {
    if (file->name_ == name) return &file->bytes_;
  }
  return nullptr;
}

}  // namespace anchorsim
