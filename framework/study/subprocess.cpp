#include "anchorsim/framework/study/subprocess.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

namespace anchorsim {

ProgramOutput run_program(std::vector<std::string> command, const ProgramOptions& options) {
  const auto failure = [&](int error) {
    return std::system_error(error, std::generic_category(), "cannot run " + command.front());
  };
  std::vector<char*> argv;
  argv.reserve(command.size() + 1);
  for (std::string& word : command) argv.push_back(word.data());
  argv.push_back(nullptr);
  std::vector<char*> environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const auto hides = [&](std::string_view start) {
      return std::string_view(*entry).starts_with(start);
    };
    if (std::ranges::none_of(options.hidden, hides)) environment.push_back(*entry);
  }
  environment.push_back(nullptr);

  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw failure(errno);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  if (!options.output_file.empty()) {
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, options.output_file.c_str(),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0666);
  }
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environment.data());
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);

  ProgramOutput output;
  std::array<char, 4096> block{};
  for (ssize_t size = 0; (size = read(ends[0], block.data(), block.size())) != 0;) {
    if (size > 0) output.text.append(block.data(), size);
    if (size < 0 && errno != EINTR) break;
  }
  close(ends[0]);
  if (error != 0) throw failure(error);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  output.ok = WIFEXITED(status) && WEXITSTATUS(status) == 0;
  return output;
}

}  // namespace anchorsim
