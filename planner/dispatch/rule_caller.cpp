#include "anchorsim/planner/dispatch/rule_caller.hpp"

#include <fmt/core.h>

#include <cmath>
#include <unordered_set>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/dispatch/station_groups.hpp"

namespace anchorsim {
namespace {

std::string why_not_carried(const World& world, const Demand& demand, VehicleId vehicle) {
  const ClassId own = world.fleet.class_of(vehicle);
  if (demand.vehicle_class.value_or(own) != own) {
    return "the demand is for class " + in_quotes(world.fleet[*demand.vehicle_class].name);
  }
  if (world.fleet[own].tour) return "the vehicle drives a tour";
  const UsableStations usable(world, demand, own, world.areas.of(vehicle));
  if (usable.any()) return "it takes more than the vehicle's full battery";
  const NodeId station = usable.pickups.empty() ? demand.pickup : demand.dropoff;
  return "the vehicle cannot reach " + in_quotes(world.site.layout[station].id);
}

}  // namespace

RuleCaller::RuleCaller(const Schedule& schedule, const Ledger& ledger, Rules rules,
                       std::uint64_t seed)
    : world_(schedule.world()),
      schedule_(schedule),
      ledger_(ledger),
      rules_(std::move(rules)),
      assignment_view_(schedule, ledger, Random(seed, "assignment")),
      anchor_view_(schedule, ledger, Random(seed, "anchor")),
      ordering_view_(schedule, ledger, Random(seed, "ordering")),
      charging_view_(schedule, ledger, Random(seed, "charging")) {
  if (!rules_.assignment || !rules_.anchor || !rules_.ordering || !rules_.charging) {
    throw InputError(
        "the dispatcher needs an assignment, an anchor, an ordering and a charging rule");
  }
}

void RuleCaller::blame(const char* kind, const RuleChoice& rule, const std::string& fault) const {
  throw RuleError(fmt::format("{} rule {} at {} s: {}", kind, in_quotes(rule.name),
                              view().now().seconds(), fault));
}

void RuleCaller::blame_assignment(const std::string& fault) const {
  blame("assignment", world_.options.assignment, fault);
}

template <class Call>
auto RuleCaller::blaming_exceptions(const char* kind, const RuleChoice& rule, Call call) const {
  try {
    return call();
  } catch (const std::exception& error) {
    blame(kind, rule, error.what());
  } catch (...) {
    blame(kind, rule, "it threw something that is not a std::exception");
  }
}

Decision RuleCaller::assign() {
  Decision decision = blaming_exceptions("assignment", world_.options.assignment, [&] {
    return rules_.assignment->assign(assignment_view_);
  });
  check(decision);
  return decision;
}

void RuleCaller::check(const Decision& decision) const {
  const auto name = [&](DemandId id) { return "demand " + in_quotes(ledger_[id].id); };
  const auto require_released = [&](DemandId id) {
    if (index_of(id) < ledger_.released()) return;
    blame_assignment(fmt::format("it named an unknown demand, number {}", index_of(id)));
  };
  std::unordered_set<DemandId> withdrawn;
  for (const DemandId id : decision.withdraw) {
    require_released(id);
    if (!withdrawn.insert(id).second) blame_assignment("it withdrew " + name(id) + " twice");
    if (!view().can_withdraw(id)) {
      blame_assignment("it withdrew " + name(id) + ", which cannot be withdrawn now");
    }
  }
  std::unordered_set<DemandId> assigned;
  std::vector<Assignment> given = decision.assign;
  for (const Insertion& each : decision.insert) given.push_back({each.demand, each.vehicle});
  for (const auto& [id, vehicle] : given) {
    require_released(id);
    if (index_of(vehicle) >= world_.fleet.count) {
      blame_assignment(
          fmt::format("it gave {} to an unknown vehicle, number {}; the fleet's are 0 to {}",
                      name(id), index_of(vehicle), world_.fleet.count - 1));
    }
    if (!assigned.insert(id).second) blame_assignment("it assigned " + name(id) + " twice");
    if (!ledger_.is_waiting(id) && !withdrawn.contains(id)) {
      blame_assignment("it assigned " + name(id) + ", which is not waiting");
    }
    if (!view().can_carry(vehicle, id)) {
      blame_assignment(fmt::format(
          "it gave {} to {}, which cannot carry it: {}; ask can_carry(vehicle, demand) first",
          name(id), name_of(vehicle), why_not_carried(world_, ledger_[id], vehicle)));
    }
  }
  for (const StationChoice& choice : decision.stations) {
    require_released(choice.demand);
    if (assigned.erase(choice.demand) == 0) {
      blame_assignment("it chose stations for " + name(choice.demand) +
                       " twice, or without assigning it");
    }
  }
  check_stations(decision);
  check_call("assignment", world_.options.assignment, decision.call_again);
}

void RuleCaller::check_stations(const Decision& decision) const {
  const Layout& layout = world_.site.layout;
  for (const StationChoice& choice : decision.stations) {
    const Demand& demand = ledger_[choice.demand];
    const auto check_end = [&](const char* end, std::optional<NodeId> chosen, NodeId named,
                               std::optional<GroupId> id) {
      const Group* group = id ? &layout.groups[index_of(*id)] : nullptr;
      if (!chosen || (group ? std::ranges::count(group->nodes, *chosen) > 0 : chosen == named))
        return;
      blame_assignment(
          fmt::format("it chose {} as the {} of demand {}, which must be {}", place_name(*chosen),
                      end, in_quotes(demand.id),
                      group ? "a station of group " + in_quotes(group->name) : place_name(named)));
    };
    check_end("pickup", choice.pickup, demand.pickup, demand.pickup_group);
    check_end("drop-off", choice.dropoff, demand.dropoff, demand.dropoff_group);
  }
}

std::string RuleCaller::place_name(NodeId node) const {
  const Layout& layout = world_.site.layout;
  return index_of(node) < layout.nodes.size()
             ? in_quotes(layout[node].id)
             : fmt::format("unknown node number {}", index_of(node));
}

void RuleCaller::check_call(const char* kind, const RuleChoice& rule,
                            std::optional<Time> time) const {
  if (!time || (*time > view().now() && (*time - view().now()).seconds() <= Time::max_seconds &&
                time->seconds() <= 100 * Time::max_seconds)) {
    return;
  }
  blame(kind, rule,
        fmt::format(
            "it asked to be called again at {} s, which must be after now and within 1e9 s of it",
            time->seconds()));
}

ChargingDecision RuleCaller::charge() {
  const RuleChoice& rule = world_.options.charging;
  ChargingDecision decision =
      blaming_exceptions("charging", rule, [&] { return rules_.charging->charge(charging_view_); });
  for (const Charge& charge : decision.charge) {
    if (index_of(charge.vehicle) >= world_.fleet.count) {
      blame("charging", rule,
            fmt::format("it named an unknown vehicle, number {}", index_of(charge.vehicle)));
    }
    const auto refuse = [&](std::string_view fault) {
      blame("charging", rule,
            fmt::format("it sent {} to charge, {}", name_of(charge.vehicle), fault));
    };
    if (!world_.fleet.of(charge.vehicle).battery) refuse("which has no battery");
    if (std::isnan(charge.until) || charge.until < 0 || charge.until > 1) {
      refuse(fmt::format("until {}, which is not a share from 0 to 1", charge.until));
    }
    if (charge.charger && std::ranges::count(view().chargers(), *charge.charger) == 0) {
      refuse(fmt::format("at node number {}, which is not a charger", index_of(*charge.charger)));
    }
  }
  check_call("charging", rule, decision.call_again);
  return decision;
}

void RuleCaller::order(std::vector<Assignment>& assignments) {
  if (assignments.empty()) return;
  const auto by_demand = [](std::vector<Assignment> items) {
    std::sort(items.begin(), items.end(),
              [](const Assignment& a, const Assignment& b) { return a.demand < b.demand; });
    return items;
  };
  const std::vector<Assignment> given = by_demand(assignments);
  const RuleChoice& rule = world_.options.ordering;
  blaming_exceptions("ordering", rule,
                     [&] { rules_.ordering->order(ordering_view_, assignments); });
  if (by_demand(assignments) == given) return;
  blame("ordering", rule,
        fmt::format("it must return the {} assignments that it was given, each once and unchanged, "
                    "but it dropped, added or changed one",
                    given.size()));
}

NodeId RuleCaller::anchor(VehicleId vehicle, NodeId from) {
  const RuleChoice& rule = world_.options.anchor;
  anchor_view_.narrow_to(vehicle);
  const NodeId wanted = blaming_exceptions(
      "anchor", rule, [&] { return rules_.anchor->choose(anchor_view_, vehicle, from); });
  const NodeId held = schedule_.place_of(vehicle);
  const std::span<const NodeId> free = schedule_.occupancy().free_parking();
  if (wanted == held) return held;
  if (std::ranges::find(free, wanted) != free.end() && world_.areas.can_park(vehicle, wanted))
    return wanted;
  const Site& site = world_.site;
  // An anchor choice is a preference: where another vehicle holds it, this one keeps its own.
  if (std::find(site.anchors.begin(), site.anchors.end(), wanted) != site.anchors.end())
    return held;
  blame("anchor", rule,
        fmt::format("it sent {} to {}, which is not an anchor", name_of(vehicle),
                    place_name(wanted)));
}

}  // namespace anchorsim
