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

void name_machine_figures(const Yaml& machines, std::vector<FigureName>& figures) {
  constexpr std::size_t most_figures = 1900;  // SQLite allows 2,000 columns.
  std::set<std::string> named;
  for (const FigureName& figure : figures) named.insert(folded_name(figure.name));
  for (const Yaml& machine : machines.is_map() ? machines.entries() : std::span<const Yaml>()) {
    for (const Scalar& figure : machine_scalars({})) {
      std::string name = fmt::format("{}.{}", machine.key(), figure.name);
      if (named.insert(folded_name(name)).second) figures.push_back({std::move(name), ""});
    }
    if (figures.size() > most_figures)
      machine.fail("the variants have too many machines and classes in all");
  }
}

void add_class_figures(const StudyPlan& plan, const Metrics& metrics, RunRecord& record) {
  std::map<std::string, std::optional<double>> values;
  for (const ClassMetrics& each : metrics.classes) {
    for (const Scalar& figure : class_scalars(each)) {
      values[folded_name(fmt::format("{}.{}", each.name, figure.name))] = figure.value;
    }
  }
  for (const MachineUse& each : metrics.machines) {
    for (const Scalar& figure : machine_scalars(each))
      values[folded_name(fmt::format("{}.{}", each.name, figure.name))] = figure.value;
  }
  while (record.figures.size() < plan.figures.size()) {
    record.figures.push_back(values[folded_name(plan.figures[record.figures.size()].name)]);
  }
}

}  // namespace anchorsim
