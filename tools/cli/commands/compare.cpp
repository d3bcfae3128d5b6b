// anchorsim compare: two runs, two studies, or the variants of one study, side by side.
#include "anchorsim/framework/study/compare.hpp"

#include <fmt/core.h>

#include <list>
#include <utility>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/store/database.hpp"
#include "anchorsim/models/error.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/study_summary.hpp"

namespace anchorsim::cli {
namespace {

class CompareCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "compare";
    syntax.summary = "Set two runs or studies side by side, with paired differences";
    syntax.examples =
        "anchorsim compare before.db after.db\n"
        "anchorsim compare study.db --by layout.file";
    syntax.argument("A.db", a_, "A run or a study");
    syntax.argument("B.db", b_, "Another; without it, the variants of study A are compared")
        .required = false;
    syntax.option("--by", "KEY", key_,
                  "Within one study, the key to compare along; default the first");
    syntax.json(json_);
  }

  Exit execute() override {
    const std::vector<Comparison> comparisons = b_.empty() ? within_study() : between_files();
    Json list = Json::array();
    for (const Comparison& comparison : comparisons) {
      if (json_) {
        list.push(comparison_json(comparison));
        continue;
      }
      if (&comparison != comparisons.data()) fmt::print("\n");
      print_comparison(comparison);
    }
    if (json_) {
      print_json(Json::object({{"comparisons", list}, {"studies", studies_json()}}));
    } else {
      print_sizings();
    }
    return Exit::done;
  }

 private:
  /// The studies stay where they are as more are loaded.
  const Study& load(const std::filesystem::path& file) {
    return studies_.emplace_back(file.string(), load_study(file)).second;
  }

  Json studies_json() const {
    Json list = Json::array();
    for (const auto& [file, study] : studies_) {
      list.push(Json::object({{"file", file}, {"sizing", sizing_json(study)}}));
    }
    return list;
  }

  void print_sizings() const {
    for (const auto& [file, study] : studies_) {
      const std::vector<std::string> lines = sizing_lines(study);
      if (!lines.empty()) fmt::print("\nThe fleet size in {}:\n", one_line(file));
      for (const std::string& line : lines) fmt::print("{}\n", one_line(line));
    }
  }

  std::vector<Comparison> within_study() {
    if (database_kind(a_) == DatabaseKind::run)
      fail_at(a_.string(), 0, "name another run to compare it with");
    const Study& study = load(a_);
    std::vector<Comparison> comparisons;
    if (!study.plan.keys.empty()) {
      comparisons = compare_within(study, key_.empty() ? study.plan.keys.front() : key_);
    }
    if (comparisons.empty()) fail_at(a_.string(), 0, "the study has no two variants to compare");
    return comparisons;
  }

  std::vector<Comparison> between_files() {
    if (!key_.empty()) throw InputError("--by is for the variants of one study");
    std::vector<Comparison> comparisons;
    if (database_kind(a_) == DatabaseKind::study) {
      const Study& a = load(a_);
      const Study& b = load(b_);
      comparisons = compare_studies(a, b);
      if (a.plan.warmup != b.plan.warmup) print_warning("the studies have different warm-ups");
    } else {
      comparisons.push_back(compare_runs(a_, b_));
    }
    for (Comparison& comparison : comparisons) {
      comparison.a.name = trimmed(a_.string() + ' ' + comparison.a.name);
      comparison.b.name = trimmed(b_.string() + ' ' + comparison.b.name);
    }
    return comparisons;
  }

  std::filesystem::path a_;
  std::filesystem::path b_;
  std::string key_;
  bool json_ = false;
  std::list<std::pair<std::string, Study>> studies_;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace anchorsim::cli
