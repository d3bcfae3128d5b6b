// Programs that run beside a test.
#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace anchorsim::test {

/// It is ended, if need be, with this object or with the test's process.
class Background {
 public:
  explicit Background(const std::vector<std::string>& command,
                      const std::filesystem::path& folder = {});
  ~Background();
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;

  void send(int signal) const;
  /// What it has printed on standard error so far.
  std::string errors() const { return contents_of(scratch_ / "err"); }
  Outcome wait();

 private:
  Scratch scratch_;
  pid_t process_;
};

/// Whether the condition comes true within two minutes.
bool eventually(const std::function<bool()>& condition);

}  // namespace anchorsim::test
