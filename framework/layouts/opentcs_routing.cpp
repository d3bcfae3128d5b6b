#include "anchorsim/framework/layouts/opentcs_routing.hpp"

#include <map>
#include <vector>

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim::opentcs {
namespace {

struct RoutingCost {
  std::string group;
  bool is_forward = false;
  bool is_infinite = false;
};

/// Vehicles that name no group are in one whose name is empty, which no option could ask for.
std::string group_named(const std::string& name) { return name.empty() ? "default" : name; }

/// openTCS routes only over a cost that Java reads as a finite number of 0 or more.
bool counts_as_infinite(std::string_view cost) {
  if (cost.find_last_of("dDfF") + 1 == cost.size() && !cost.empty()) cost.remove_suffix(1);
  return parse_number(cost).value_or(-1) < 0;
}

std::vector<RoutingCost> costs_of(const Document& document, Element path) {
  constexpr std::string_view forward = "tcs:routingCostForward";
  constexpr std::string_view reverse = "tcs:routingCostReverse";
  std::vector<RoutingCost> costs;
  for (const Element property : path.children("property")) {
    const std::string key = document.name_of(property);
    if (!key.starts_with(forward) && !key.starts_with(reverse)) continue;
    costs.push_back({group_named(key.substr(forward.size())), key.starts_with(forward),
                     counts_as_infinite(trimmed(property.attribute("value").value()))});
  }
  return costs;
}

}  // namespace

std::string group_of(const Document& document, Element vehicle) {
  const Element group = vehicle.find_child_by_attribute("property", "name", "tcs:routingGroup");
  return group_named(document.text_of(group, "value"));
}

Routing::Routing(const Document& document, LayoutBuilder& builder, GraphChoice& groups)
    : document_(document), builder_(builder), groups_(groups) {
  std::map<std::string, std::size_t> closures;
  std::size_t all_closures = 0;
  for (const Element path : document.model().children("path")) {
    for (const RoutingCost& cost : costs_of(document, path)) {
      closures[cost.group] += cost.is_infinite ? 1 : 0;
      all_closures += cost.is_infinite ? 1 : 0;
    }
  }
  if (all_closures == 0) return;
  // The groups are those of the file's vehicles, or with none, those that its paths name.
  std::map<std::string, std::size_t> sizes;
  for (const Element vehicle : document.model().children("vehicle")) {
    sizes.emplace(group_of(document, vehicle), 0);
  }
  if (sizes.empty()) sizes = closures;
  for (auto& [group, size] : sizes) size = all_closures - closures[group];
  groups.choose(sizes, "routing group");
}

Routing::Closed Routing::closed_on(Element path, const std::string& group) const {
  Closed closed;
  for (const RoutingCost& cost : costs_of(document_, path)) {
    if (cost.is_infinite && groups_.has(cost.group)) {
      if (cost.group == group) (cost.is_forward ? closed.forward : closed.reverse) = true;
      builder_.note("directions with an infinite, negative or unreadable routing cost are closed",
                    document_.name_of(path));
    } else {
      builder_.note("routing costs are ignored, unless infinite for the fleet's routing group",
                    document_.name_of(path));
    }
  }
  return closed;
}

}  // namespace anchorsim::opentcs
