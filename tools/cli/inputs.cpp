#include "cli/inputs.hpp"

#include "anchorsim/framework/io/text.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "anchorsim/plugins/loader.hpp"
#include "cli/console.hpp"

namespace anchorsim::cli {

Registry load_rules(const std::vector<std::filesystem::path>& plugins) {
  const DivertedOutput diverted;
  Registry registry = builtin_rules();
  for (const std::filesystem::path& file : plugins) load_plugin(file, registry);
  return registry;
}

Study load_study(const std::filesystem::path& file) {
  Study study = read_study(file);
  if (study.unfinished()) {
    print_warning(file.string() + ": the study is unfinished; its sweep command goes on with it");
  }
  return study;
}

void require_distinct(const std::filesystem::path& input, const std::filesystem::path& output) {
  std::error_code absent;
  if (std::filesystem::equivalent(input, output, absent)) {
    fail_at(output.string(), 0, "the output would replace the input; choose another name");
  }
}

}  // namespace anchorsim::cli
