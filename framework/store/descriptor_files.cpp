#include "anchorsim/framework/store/descriptor_files.hpp"

#include <fcntl.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>

namespace anchorsim {
namespace {

struct DescriptorFile {
  sqlite3_file base;
  int descriptor;

  static int of(sqlite3_file* file) { return reinterpret_cast<DescriptorFile*>(file)->descriptor; }
};

int read_descriptor(sqlite3_file* file, void* data, int size, sqlite3_int64 offset) {
  for (char* bytes = static_cast<char*>(data); size > 0;) {
    const ssize_t count = pread(DescriptorFile::of(file), bytes, size, offset);
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) return SQLITE_IOERR_READ;
    if (count == 0) {
      std::memset(bytes, 0, size);  // SQLite relies on this.
      return SQLITE_IOERR_SHORT_READ;
    }
    bytes += count;
    offset += count;
    size -= static_cast<int>(count);
  }
  return SQLITE_OK;
}

int write_descriptor(sqlite3_file* file, const void* data, int size, sqlite3_int64 offset) {
  for (const char* bytes = static_cast<const char*>(data); size > 0;) {
    const ssize_t count = pwrite(DescriptorFile::of(file), bytes, size, offset);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) {
      const bool full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
      return full ? SQLITE_FULL : SQLITE_IOERR_WRITE;
    }
    bytes += count;
    offset += count;
    size -= static_cast<int>(count);
  }
  return SQLITE_OK;
}

int size_of_descriptor(sqlite3_file* file, sqlite3_int64* size) {
  struct stat status {};
  if (fstat(DescriptorFile::of(file), &status) != 0) return SQLITE_IOERR_FSTAT;
  *size = status.st_size;
  return SQLITE_OK;
}

sqlite3_io_methods make_descriptor_methods() {
  sqlite3_io_methods methods{};
  methods.iVersion = 1;
  methods.xClose = [](sqlite3_file* file) {
    return close(DescriptorFile::of(file)) == 0 ? SQLITE_OK : SQLITE_IOERR_CLOSE;
  };
  methods.xRead = read_descriptor;
  methods.xWrite = write_descriptor;
  methods.xTruncate = [](sqlite3_file* file, sqlite3_int64 size) {
    return ftruncate(DescriptorFile::of(file), size) == 0 ? SQLITE_OK : SQLITE_IOERR_TRUNCATE;
  };
  methods.xFileSize = size_of_descriptor;
  // Nobody else can open the file, and its owner syncs it.
  methods.xSync = methods.xLock = methods.xUnlock = [](sqlite3_file*, int) { return SQLITE_OK; };
  methods.xCheckReservedLock = [](sqlite3_file*, int* locked) {
    *locked = 0;
    return SQLITE_OK;
  };
  methods.xFileControl = [](sqlite3_file*, int, void*) { return SQLITE_NOTFOUND; };
  methods.xSectorSize = [](sqlite3_file*) { return 4096; };
  methods.xDeviceCharacteristics = [](sqlite3_file*) { return 0; };
  return methods;
}

int open_descriptor(sqlite3_vfs*, const char* path, sqlite3_file* file, int flags, int* granted) {
  if ((flags & SQLITE_OPEN_MAIN_DB) == 0) {
    sqlite3_vfs* usual = sqlite3_vfs_find(nullptr);
    return usual->xOpen(usual, nullptr, file, flags | SQLITE_OPEN_DELETEONCLOSE, granted);
  }
  static const sqlite3_io_methods methods = make_descriptor_methods();
  const int copy = fcntl(std::atoi(path), F_DUPFD_CLOEXEC, 3);
  *reinterpret_cast<DescriptorFile*>(file) = {{copy < 0 ? nullptr : &methods}, copy};
  if (granted != nullptr) *granted = flags;
  return copy < 0 ? SQLITE_CANTOPEN : SQLITE_OK;
}

sqlite3_vfs make_descriptor_file_system() {
  sqlite3_vfs system = *sqlite3_vfs_find(nullptr);
  system.zName = "anchorsim-descriptor";
  system.szOsFile = std::max<int>(system.szOsFile, sizeof(DescriptorFile));
  system.xOpen = open_descriptor;
  system.xFullPathname = [](sqlite3_vfs*, const char* path, int size, char* full) {
    sqlite3_snprintf(size, full, "%s", path);
    return SQLITE_OK;
  };
  // There are no journals beside the file to find or remove.
  system.xAccess = [](sqlite3_vfs*, const char*, int, int* exists) {
    *exists = 0;
    return SQLITE_OK;
  };
  system.xDelete = [](sqlite3_vfs*, const char*, int) { return SQLITE_OK; };
  return system;
}

}  // namespace

const char* descriptor_file_system() {
  static sqlite3_vfs system = make_descriptor_file_system();
  [[maybe_unused]] static const int registered = sqlite3_vfs_register(&system, 0);
  return system.zName;
}

}  // namespace anchorsim
