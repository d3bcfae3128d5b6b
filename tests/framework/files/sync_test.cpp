#include <sys/syscall.h>
#include <unistd.h>

#include <functional>
#include <string>
#include <vector>

#include "anchorsim/framework/files/output_file.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace {

std::function<void(int)> on_fsync;

}  // namespace

// Takes the place of the C library's in this program: short of a power cut, a sync leaves no trace.
extern "C" int fsync(int descriptor) {
  if (on_fsync) on_fsync(descriptor);
  return static_cast<int>(syscall(SYS_fsync, descriptor));
}

namespace anchorsim::test {

TEST_CASE("an output is synced before it takes its name, and its folder after") {
  const Scratch scratch;
  const bool force = GENERATE(false, true);
  std::vector<std::string> syncs;
  on_fsync = [&](int descriptor) {
    const bool folder = equivalent(scratch.path(), "/proc/self/fd/" + std::to_string(descriptor));
    syncs.push_back(std::string(folder ? "folder" : "file") +
                    (exists(scratch / "out") ? " after" : " before"));
  };
  write_file(scratch / "out", "text", force);
  on_fsync = nullptr;
  CHECK(syncs == std::vector<std::string>{"file before", "folder after"});
}

}  // namespace anchorsim::test
