#include "anchorsim/framework/study/class_figures.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

void name_class_figures(const Fleet& fleet, std::vector<FigureName>& figures) {
  if (fleet.classes.empty()) return;
  // Each figure is a column, and SQL ignores the letter case of their names.
  std::set<std::string> named;
  constexpr std::string_view first = ".vehicles";
  for (const FigureName& figure : figures) {
    if (!figure.name.ends_with(first)) continue;
    named.insert(folded_name(figure.name.substr(0, figure.name.size() - first.size())));
  }
  for (const Fleet& each : fleet.classes) {
    if (!named.insert(folded_name(each.name)).second) continue;
    if (named.size() > Fleet::max_classes) {
      throw InputError(fmt::format("the variants have over {} classes in all", Fleet::max_classes));
    }
    for (const Scalar& figure : class_scalars({})) {
      figures.push_back({fmt::format("{}.{}", each.name, figure.name), std::string(figure.unit)});
    }
  }
}

void add_class_figures(const StudyPlan& plan, const Metrics& metrics, RunRecord& record) {
  std::map<std::string, std::optional<double>> values;
  for (const ClassMetrics& each : metrics.classes) {
    for (const Scalar& figure : class_scalars(each)) {
      values[folded_name(fmt::format("{}.{}", each.name, figure.name))] = figure.value;
    }
  }
  while (record.figures.size() < plan.figures.size()) {
    record.figures.push_back(values[folded_name(plan.figures[record.figures.size()].name)]);
  }
}

}  // namespace anchorsim
