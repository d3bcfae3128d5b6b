#include "anchorsim/framework/study/identity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/plugins/loader.hpp"

namespace anchorsim {
namespace {

/// The parts of a plan that decide its runs, each as a description and a digest.
using Traits = std::vector<std::pair<std::string, std::string>>;

std::string digest_of_all(const std::vector<std::string>& texts) {
  std::string joined;
  for (const std::string& text : texts) joined += fmt::format("{}:{}", text.size(), text);
  return digest_of(joined);
}

std::string digest_of_plugins(const std::vector<PluginMark>& plugins) {
  std::vector<std::string> digests;
  digests.reserve(plugins.size());
  for (const PluginMark& plugin : plugins) digests.push_back(plugin.digest);
  std::sort(digests.begin(), digests.end());
  return digest_of_all(digests);
}

/// Causes come before their effects, so that the first difference is the one to tell.
Traits traits_of(const StudyPlan& plan) {
  std::vector<std::string> program{plan.program};
  for (const FigureName& figure : plan.figures) program.push_back(figure.name);
  std::vector<std::string> values = plan.keys;
  std::vector<std::string> draws;
  for (const Variant& variant : plan.variants) {
    values.push_back(digest_of_all(variant.values));
    draws.push_back(
        fmt::format("{} {}", variant.seed, variant.stations ? *variant.stations + 1 : 0));
  }
  for (const auto& stations : plan.station_sets) draws.push_back(digest_of_all(stations));

  Traits traits{{"the version of anchorsim", digest_of_all(program)},
                {"the scenario's name", plan.scenario},
                {"a plugin, or a module that it imports,", digest_of_plugins(plan.plugins)},
                {"what is set", digest_of_all(plan.settings)}};
  std::vector<std::string> paths;
  for (const auto& [path, bytes] : plan.files) {
    traits.emplace_back("the file " + in_quotes(path), digest_of(bytes));
    paths.push_back(path);
  }
  traits.emplace_back("what is varied", digest_of_all(values) + (plan.search ? '+' : '-'));
  traits.emplace_back("the set of files", digest_of_all(paths));
  traits.emplace_back("the warm-up", fmt::format("{}", plan.warmup));
  traits.emplace_back("the choice of seeds and stations", digest_of_all(draws));
  return traits;
}

}  // namespace

std::string digest_of(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325U;  // FNV-1a
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
  return fmt::format("{:016x}", hash);
}

std::vector<PluginMark> marks_of(const std::vector<std::filesystem::path>& plugins) {
  std::vector<PluginMark> marks;
  marks.reserve(plugins.size());
  for (const std::filesystem::path& file : plugins) {
    marks.push_back(
        {file.filename().string(), digest_of(read_bytes(file) + code_imported_by(file))});
  }
  return marks;
}

bool same_plugins(const std::vector<PluginMark>& a, const std::vector<PluginMark>& b) {
  return digest_of_plugins(a) == digest_of_plugins(b);
}

std::string token_of(const StudyPlan& plan) {
  std::vector<std::string> digests;
  for (auto& [description, digest] : traits_of(plan)) digests.push_back(std::move(digest));
  return digest_of_all(digests);
}

std::optional<std::string> what_changed(const StudyPlan& before, const StudyPlan& after) {
  const Traits earlier = traits_of(before);
  const std::map<std::string, std::string> was(earlier.begin(), earlier.end());
  Traits later = traits_of(after);
  // The first trait includes the list of figures, which a change of scenario can alter too.
  if (before.program == after.program) std::rotate(later.begin(), later.begin() + 1, later.end());
  for (const auto& [description, digest] : later) {
    const auto found = was.find(description);
    if (found != was.end() && found->second != digest) return description;
  }
  return std::nullopt;
}

}  // namespace anchorsim
