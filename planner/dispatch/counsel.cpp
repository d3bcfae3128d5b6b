#include "anchorsim/planner/dispatch/counsel.hpp"

#include <fmt/core.h>

#include <cmath>
#include <unordered_set>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

Counsel::Counsel(Traffic& traffic, const Ledger& ledger, Rules rules, std::uint64_t seed)
    : traffic_(traffic),
      ledger_(ledger),
      rules_(std::move(rules)),
      assignment_view_(traffic, ledger, Random(seed, "assignment")),
      anchor_view_(traffic, ledger, Random(seed, "anchor")),
      ordering_view_(traffic, ledger, Random(seed, "ordering")),
      charging_view_(traffic, ledger, Random(seed, "charging")) {
  if (!rules_.assignment || !rules_.anchor || !rules_.ordering) {
    throw InputError("the dispatcher needs an assignment, an anchor and an ordering rule");
  }
}

void Counsel::blame(const char* kind, const RuleChoice& rule, const std::string& fault) const {
  throw RuleError(fmt::format("{} rule {} at {} s: {}", kind, in_quotes(rule.name),
                              view().now().seconds(), fault));
}

void Counsel::blame_assignment(const std::string& fault) const {
  blame("assignment", traffic_.options.assignment, fault);
}

template <class Call>
auto Counsel::guarded(const char* kind, const RuleChoice& rule, Call call) const {
  try {
    return call();
  } catch (const std::exception& error) {
    blame(kind, rule, error.what());
  } catch (...) {
    blame(kind, rule, "it threw something that is not a std::exception");
  }
}

Decision Counsel::assign() {
  Decision decision = guarded("assignment", traffic_.options.assignment,
                              [&] { return rules_.assignment->assign(assignment_view_); });
  check(decision);
  if (traffic_.areas.all().size() > 1 || traffic_.fleet.classes.size() > 1)
    redirect(decision.assign);
  return decision;
}

/// Each goes to the vehicle that could be at its pickup first, of those with the least new work.
void Counsel::redirect(std::vector<Assignment>& assignments) const {
  std::vector<std::size_t> given(traffic_.fleet.count);
  for (const auto& [demand, vehicle] : assignments) {
    if (view().can_carry(vehicle, demand)) ++given[index_of(vehicle)];
  }
  for (Assignment& assignment : assignments) {
    if (view().can_carry(assignment.vehicle, assignment.demand)) continue;
    std::pair least(assignments.size(), Time::forever());
    for (std::size_t i = 0; i < given.size(); ++i) {
      if (!view().can_carry(id_at<VehicleId>(i), assignment.demand)) continue;
      const Whereabouts free = view().vehicle(id_at<VehicleId>(i)).free;
      const std::pair cost(
          given[i], free.time + view().travel_of(traffic_.fleet.class_of(id_at<VehicleId>(i)),
                                                 free.node, ledger_[assignment.demand].pickup));
      if (cost < least) std::tie(least, assignment.vehicle) = std::pair(cost, id_at<VehicleId>(i));
    }
    ++given[index_of(assignment.vehicle)];
  }
}

void Counsel::check(const Decision& decision) const {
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
  for (const auto& [id, vehicle] : decision.assign) {
    require_released(id);
    if (index_of(vehicle) >= traffic_.fleet.count) {
      blame_assignment(
          fmt::format("it gave {} to an unknown vehicle, number {}; the fleet's are 0 to {}",
                      name(id), index_of(vehicle), traffic_.fleet.count - 1));
    }
    if (!assigned.insert(id).second) blame_assignment("it assigned " + name(id) + " twice");
    if (ledger_.cancelled(id) || (ledger_.carrier(id) && !withdrawn.contains(id))) {
      blame_assignment("it assigned " + name(id) + ", which is not waiting");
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
  check_call("assignment", traffic_.options.assignment, decision.call_again);
}

void Counsel::check_stations(const Decision& decision) const {
  const Layout& layout = traffic_.site.layout;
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

std::string Counsel::place_name(NodeId node) const {
  const Layout& layout = traffic_.site.layout;
  return index_of(node) < layout.nodes.size()
             ? in_quotes(layout[node].id)
             : fmt::format("unknown node number {}", index_of(node));
}

void Counsel::check_call(const char* kind, const RuleChoice& rule, std::optional<Time> time) const {
  if (!time || (*time > view().now() && (*time - view().now()).seconds() <= Time::max_seconds &&
                time->seconds() <= 100 * Time::max_seconds)) {
    return;
  }
  blame(kind, rule,
        fmt::format(
            "it asked to be called again at {} s, which must be after now and within 1e9 s of it",
            time->seconds()));
}

ChargingDecision Counsel::charge() {
  if (!rules_.charging) return {};
  const RuleChoice& rule = traffic_.options.charging;
  ChargingDecision decision =
      guarded("charging", rule, [&] { return rules_.charging->charge(charging_view_); });
  for (const Charge& charge : decision.charge) {
    if (index_of(charge.vehicle) >= traffic_.fleet.count) {
      blame("charging", rule,
            fmt::format("it named an unknown vehicle, number {}", index_of(charge.vehicle)));
    }
    const auto refuse = [&](std::string_view fault) {
      blame("charging", rule,
            fmt::format("it sent {} to charge, {}", name_of(charge.vehicle), fault));
    };
    if (!traffic_.fleet.of(charge.vehicle).battery) refuse("which has no battery");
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

void Counsel::order(std::vector<Assignment>& assignments) {
  if (assignments.empty()) return;
  const auto by_demand = [](std::vector<Assignment> items) {
    std::sort(items.begin(), items.end(),
              [](const Assignment& a, const Assignment& b) { return a.demand < b.demand; });
    return items;
  };
  const std::vector<Assignment> given = by_demand(assignments);
  const RuleChoice& rule = traffic_.options.ordering;
  guarded("ordering", rule, [&] { rules_.ordering->order(ordering_view_, assignments); });
  if (by_demand(assignments) == given) return;
  blame("ordering", rule,
        fmt::format("it must return the {} assignments that it was given, each once and unchanged, "
                    "but it dropped, added or changed one",
                    given.size()));
}

NodeId Counsel::anchor(VehicleId vehicle, NodeId from) {
  const RuleChoice& rule = traffic_.options.anchor;
  anchor_view_.narrow_to(vehicle);
  const NodeId wanted =
      guarded("anchor", rule, [&] { return rules_.anchor->choose(anchor_view_, vehicle, from); });
  const NodeId held = traffic_.schedule[vehicle].anchor();
  const std::span<const NodeId> free = ledger_.free_anchors();
  if (wanted == held) return held;
  if (std::ranges::find(free, wanted) != free.end() && traffic_.areas.can_park(vehicle, wanted))
    return wanted;
  const Site& site = traffic_.site;
  // An anchor choice is a preference: where another vehicle holds it, this one keeps its own.
  if (std::find(site.anchors.begin(), site.anchors.end(), wanted) != site.anchors.end())
    return held;
  blame("anchor", rule,
        fmt::format("it sent {} to {}, which is not an anchor", name_of(vehicle),
                    place_name(wanted)));
}

}  // namespace anchorsim
