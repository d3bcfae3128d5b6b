#include "study_support/background.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <stdexcept>
#include <thread>
#include <utility>

namespace anchorsim::test {

Background::Background(const std::vector<std::string>& command,
                       const std::filesystem::path& folder) {
  const std::filesystem::path out = scratch_.write("out", "");
  const std::filesystem::path err = scratch_.write("err", "");
  process_ = fork();
  if (process_ < 0) throw std::runtime_error("cannot start " + command.front());
  if (process_ > 0) return;

  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGINT, SIG_DFL);  // A shell may have started the tests with it ignored.
  dup2(open(out.c_str(), O_WRONLY), STDOUT_FILENO);
  dup2(open(err.c_str(), O_WRONLY), STDERR_FILENO);
  std::vector<char*> argv(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) argv[i] = const_cast<char*>(command[i].c_str());
  if (folder.empty() || chdir(folder.c_str()) == 0) execvp(argv[0], argv.data());
  _exit(127);
}

Background::~Background() {
  if (process_ == 0) return;
  send(SIGTERM);
  if (eventually([this] { return waitpid(process_, nullptr, WNOHANG) != 0; })) return;
  send(SIGKILL);
  waitpid(process_, nullptr, 0);
}

void Background::send(int signal) const {
  if (process_ > 0) kill(process_, signal);
}

Outcome Background::wait() {
  int status = 0;
  waitpid(std::exchange(process_, 0), &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          contents_of(scratch_ / "out"), errors()};
}

bool eventually(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  return true;
}

}  // namespace anchorsim::test
