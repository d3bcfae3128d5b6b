// The plugin through which Python files become plugins. Only this library links Python.
#include <sys/types.h>

#include <cstdint>
#include <cstdio>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "anchorsim/plugins/plugin.hpp"
#include "interpreter.hpp"
#include "view.hpp"

namespace anchorsim::python {
namespace {

using Pairs = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

std::vector<Assignment> assignments_of(const Pairs& pairs) {
  std::vector<Assignment> assignments;
  for (const auto& [demand, vehicle] : pairs) {
    assignments.push_back({id_at<DemandId>(demand), id_at<VehicleId>(vehicle)});
  }
  return assignments;
}

/// A user's rule object. The functions of runtime.py call it and check the form of its answers.
class Instance {
 public:
  Instance(const Held& type, const Parameters& parameters) {
    with_python([&](py::handle module) {
      object_ = hold(module.attr("_construct")(*type, parameters.values()));
    });
  }

  template <class Result, class... Arguments>
  Result call(const char* function, const View& view, const Arguments&... arguments) const {
    Result result{};
    with_python([&](py::handle module) {
      const ViewLoan loan(view);
      result = py::cast<Result>(module.attr(function)(*object_, loan.object(), arguments...));
    });
    return result;
  }

 private:
  Held object_;
};

class PythonAssignment final : public AssignmentRule, Instance {
 public:
  using Instance::Instance;

  Decision assign(const View& view) override {
    using Answer = std::tuple<Pairs, std::vector<std::uint32_t>, std::optional<double>>;
    const auto [pairs, withdraw, call_again] = call<Answer>("_assign", view);
    Decision decision{.assign = assignments_of(pairs)};
    for (const std::uint32_t id : withdraw) decision.withdraw.push_back(id_at<DemandId>(id));
    if (call_again) decision.call_again = Time::from_seconds(*call_again);
    return decision;
  }
};

class PythonAnchor final : public AnchorRule, Instance {
 public:
  using Instance::Instance;

  NodeId choose(const View& view, VehicleId vehicle, NodeId from) override {
    return id_at<NodeId>(call<std::uint32_t>("_choose", view, index_of(vehicle), index_of(from)));
  }
};

class PythonOrdering final : public OrderingRule, Instance {
 public:
  using Instance::Instance;

  void order(const View& view, std::vector<Assignment>& assignments) override {
    Pairs pairs;
    for (const auto& [demand, vehicle] : assignments) {
      pairs.emplace_back(index_of(demand), index_of(vehicle));
    }
    assignments = assignments_of(call<Pairs>("_order", view, pairs));
  }
};

RuleInfo info_of(py::handle offer) {
  RuleInfo info{offer.attr("name").cast<std::string>(), offer.attr("summary").cast<std::string>()};
  for (const py::handle each : offer.attr("parameters")) {
    info.parameters.push_back({each.attr("name").cast<std::string>(),
                               each.attr("default").cast<Parameter::Value>(),
                               each.attr("summary").cast<std::string>(),
                               each.attr("min").cast<double>(), each.attr("max").cast<double>()});
  }
  return info;
}

template <class Rule>
void add_offer(py::handle offer, Registry& registry) {
  registry.add(info_of(offer), [type = hold(offer.attr("rule"))](const Parameters& parameters) {
    return std::make_unique<Rule>(type, parameters);
  });
}

void add_offers(py::handle module, const char* file, Registry& registry) {
  for (const py::handle offer : module.attr("_load")(py::bytes(file))) {
    const auto kind = static_cast<RuleKind>(offer.attr("kind").cast<int>());
    if (kind == RuleKind::assignment) add_offer<PythonAssignment>(offer, registry);
    if (kind == RuleKind::anchor) add_offer<PythonAnchor>(offer, registry);
    if (kind == RuleKind::ordering) add_offer<PythonOrdering>(offer, registry);
  }
}

}  // namespace
}  // namespace anchorsim::python

// The bridge has no rules of its own: the loader checks its stamp and calls the functions below.
ANCHORSIM_PLUGIN(/*registry*/) {}

extern "C" [[gnu::visibility("default")]] void anchorsim_python_add(const char* file,
                                                                    anchorsim::Registry& registry) {
  anchorsim::python::with_python(
      [&](pybind11::handle module) { anchorsim::python::add_offers(module, file, registry); });
}

extern "C" [[gnu::visibility("default")]] pid_t anchorsim_python_fork() {
  pid_t child = 0;
  anchorsim::python::with_python(
      [&](pybind11::handle module) { child = module.attr("_fork")().cast<pid_t>(); });
  return child;
}

extern "C" [[gnu::visibility("default")]] void anchorsim_python_end_child() {
  try {
    anchorsim::python::with_python([](pybind11::handle module) { module.attr("_end_child")(); });
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
  }
}
