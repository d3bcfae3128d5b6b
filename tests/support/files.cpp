#include "support/files.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace anchorsim::test {

namespace fs = std::filesystem;

fs::path source_path(std::string_view relative) { return fs::path(SOURCE_DIR) / relative; }

fs::path build_path(std::string_view relative) { return fs::path(BINARY_DIR) / relative; }

std::optional<fs::path> shared_path(std::string_view relative) {
  fs::path file = source_path("../shared") / relative;
  if (fs::exists(file)) return file;
  std::cout << "SKIPPED: ../shared/" << relative << " is absent\n";
  return std::nullopt;
}

std::string contents_of(const fs::path& file) {
  std::ifstream in(file, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + file.string());
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

Scratch::Scratch() {
  std::string pattern = fs::temp_directory_path() / "anchorsim-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path Scratch::write(std::string_view name, std::string_view text) const {
  fs::path file = path_ / name;
  fs::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << text;
  return file;
}

Outcome execute(const std::vector<std::string>& command, const fs::path& folder) {
  const Scratch scratch;
  const fs::path out = scratch.write("out", "");
  const fs::path err = scratch.write("err", "");
  std::vector<char*> argv;
  argv.reserve(command.size() + 1);
  for (const std::string& word : command) argv.push_back(const_cast<char*>(word.c_str()));
  argv.push_back(nullptr);

  const pid_t child = fork();
  if (child < 0) throw std::runtime_error("cannot start " + command.front());
  if (child == 0) {
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(open(out.c_str(), O_WRONLY), STDOUT_FILENO);
    dup2(open(err.c_str(), O_WRONLY), STDERR_FILENO);
    if (folder.empty() || chdir(folder.c_str()) == 0) execvp(argv[0], argv.data());
    _exit(127);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contents_of(out),
          contents_of(err)};
}

Outcome run_cli(std::vector<std::string> arguments, const fs::path& folder) {
  arguments.insert(arguments.begin(), build_path("bin/anchorsim"));
  return execute(arguments, folder);
}

}  // namespace anchorsim::test
