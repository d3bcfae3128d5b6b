#include "rules.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "view.hpp"

namespace anchorsim::python {
namespace {

using Pairs = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

using MaybeNode = std::optional<std::uint32_t>;

std::optional<NodeId> node_of(MaybeNode number) {
  return number ? std::optional(id_at<NodeId>(*number)) : std::nullopt;
}

std::vector<Assignment> assignments_of(const Pairs& pairs) {
  std::vector<Assignment> assignments;
  for (const auto& [demand, vehicle] : pairs) {
    assignments.push_back({id_at<DemandId>(demand), id_at<VehicleId>(vehicle)});
  }
  return assignments;
}

/// A user's rule object. The functions of _answers.py call it and check the form of its answers.
class Instance {
 public:
  Instance(const Held& type, const Parameters& parameters) {
    with_python([&](py::handle plugins) {
      object_ = hold(plugins.attr("construct")(*type, parameters.values()));
    });
  }

  template <class Result, class... Arguments>
  Result call(const char* function, const View& view, const Arguments&... arguments) const {
    Result result{};
    with_python([&](py::handle plugins) {
      const ViewLoan loan(view);
      result = py::cast<Result>(
          plugins.attr("answers").attr(function)(*object_, loan.object(), arguments...));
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
    using Answer = std::tuple<
        Pairs, std::vector<std::uint32_t>, std::optional<double>,
        std::vector<std::tuple<std::uint32_t, MaybeNode, MaybeNode>>,
        std::vector<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t, std::uint32_t>>>;
    const auto [pairs, withdraw, call_again, stations, insert] = call<Answer>("assign", view);
    Decision decision{.assign = assignments_of(pairs)};
    for (const std::uint32_t id : withdraw) decision.withdraw.push_back(id_at<DemandId>(id));
    if (call_again) decision.call_again = Time::from_seconds(*call_again);
    for (const auto& [demand, pickup, dropoff] : stations) {
      decision.stations.push_back({id_at<DemandId>(demand), node_of(pickup), node_of(dropoff)});
    }
    for (const auto& [demand, vehicle, pickup, dropoff] : insert)
      decision.insert.push_back(
          {id_at<DemandId>(demand), id_at<VehicleId>(vehicle), pickup, dropoff});
    return decision;
  }
};

class PythonAnchor final : public AnchorRule, Instance {
 public:
  using Instance::Instance;

  NodeId choose(const View& view, VehicleId vehicle, NodeId from) override {
    return id_at<NodeId>(call<std::uint32_t>("choose", view, index_of(vehicle), index_of(from)));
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
    assignments = assignments_of(call<Pairs>("order", view, pairs));
  }
};

class PythonCharging final : public ChargingRule, Instance {
 public:
  using Instance::Instance;

  ChargingDecision charge(const View& view) override {
    using Answer =
        std::pair<std::vector<std::tuple<std::uint32_t, double, MaybeNode>>, std::optional<double>>;
    const auto [charges, call_again] = call<Answer>("charge", view);
    ChargingDecision decision;
    for (const auto& [vehicle, until, charger] : charges) {
      decision.charge.push_back({id_at<VehicleId>(vehicle), until, node_of(charger)});
    }
    if (call_again) decision.call_again = Time::from_seconds(*call_again);
    return decision;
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
void add_as(py::handle offer, Registry& registry) {
  registry.add(info_of(offer), [type = hold(offer.attr("rule"))](const Parameters& parameters) {
    return std::make_unique<Rule>(type, parameters);
  });
}

RuleKind kind_of(py::handle offer) { return static_cast<RuleKind>(offer.attr("kind").cast<int>()); }

void add_file_rules(const char* file, Registry& registry) {
  with_python([&](py::handle plugins) {
    for (const py::handle offer : plugins.attr("load")(py::bytes(file))) add_offer(offer, registry);
  });
}

std::string imported_code(const char* file) {
  std::string code;
  with_python([&](py::handle plugins) {
    code = plugins.attr("imported_code")(py::bytes(file)).cast<std::string>();
  });
  return code;
}

pid_t fork_python() {
  pid_t child = 0;
  with_python([&](py::handle plugins) { child = plugins.attr("fork")().cast<pid_t>(); });
  return child;
}

void end_python_child() {
  try {
    with_python([](py::handle plugins) { plugins.attr("end_child")(); });
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
  }
}

}  // namespace

void add_offer(py::handle offer, Registry& registry) {
  const RuleKind kind = kind_of(offer);
  if (kind == RuleKind::assignment) add_as<PythonAssignment>(offer, registry);
  if (kind == RuleKind::anchor) add_as<PythonAnchor>(offer, registry);
  if (kind == RuleKind::ordering) add_as<PythonOrdering>(offer, registry);
  if (kind == RuleKind::charging) add_as<PythonCharging>(offer, registry);
}

void add_offers_not_taken(py::handle offers, Registry& registry) {
  for (const py::handle offer : offers) {
    const auto name = offer.attr("name").cast<std::string>();
    if (std::ranges::count(registry.list(kind_of(offer)), name, &RuleInfo::name) == 0) {
      add_offer(offer, registry);
    }
  }
}

const PythonLink own_link{add_file_rules, fork_python, end_python_child, imported_code};

}  // namespace anchorsim::python
