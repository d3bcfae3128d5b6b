#include "anchorsim/framework/records/demands/routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

std::vector<MachineId> machines_named(const Yaml& names, const std::vector<std::string>& machines) {
  std::set<MachineId> found;
  for (const Yaml& item : names.is_list() ? names.items() : std::span(&names, 1)) {
    if (!item.is_scalar()) return {};
    const std::string name = narrow_name(item.text());
    bool any = false;
    for (std::size_t i = 0; i < machines.size(); ++i) {
      const std::string own = narrow_name(machines[i]);
      if (name.ends_with('*') ? !own.starts_with(name.substr(0, name.size() - 1)) : own != name)
        continue;
      found.insert(id_at<MachineId>(i));
      any = true;
    }
    if (!any) return {};
  }
  return {found.begin(), found.end()};
}

RouteStep RouteReader::read_step(const Yaml& step) const {
  std::vector<std::string> machines(plant_.machines.size());
  std::ranges::transform(plant_.machines, machines.begin(), &Machine::name);
  const Yaml group = step.is_scalar() ? groups_[step.text()] : Yaml();
  RouteStep result{machines_named(group ? group : step, machines)};
  if (!result.machines.empty()) return result;
  if (step.is_list()) step.fail("a list in a route must name machines; for stations, make a group");
  if (const std::optional<TripEnd> end = names_.find_end(step.text())) {
    result.group = end->group;
    result.stations =
        end->group ? layout_.groups[index_of(*end->group)].nodes : std::vector{end->node};
  } else if (std::optional<std::vector<NodeId>> nodes = nodes_matching(step.text(), layout_)) {
    if (nodes->empty()) step.fail(nothing_matches(step.text()));
    result.stations = std::move(*nodes);
  } else if (step.text() != "origin") {
    step.fail(fmt::format("the route's step {}{}", names_.end_not_found(step.text()),
                          machines.empty() ? "" : "; the machines are " + first_few(machines, 10)));
  }
  return result;
}

Route& RouteReader::add(const Yaml& list) {
  const std::span<const Yaml> steps = list.items();
  if (steps.size() < 2 || steps.size() > Route::max_steps)
    list.fail(fmt::format("a route needs from 2 to {} steps", Route::max_steps));
  Route route;
  for (const Yaml& step : steps) {
    RouteStep& read = route.steps.emplace_back(read_step(step));
    const bool is_first = &step == steps.data();
    if (!read.machines.empty() && (is_first || &step == &steps.back()))
      step.fail("a route begins and ends at stations, and this is a machine");
    if (is_first && read.stations.empty()) step.fail(R"(a route cannot begin at "origin")");
    const auto keeps = [&](MachineId id) { return plant_.machines[index_of(id)].keeps_vehicle; };
    if (std::ranges::any_of(read.machines, keeps) != std::ranges::all_of(read.machines, keeps) &&
        !read.machines.empty())
      step.fail("of the machines of one step, all or none must have keeps_vehicle");
    if (&step == &steps.back() && read.group) {
      const TripEnd end = names_.end_at(step, Handles::dropoff);
      read = {{},
              end.group ? layout_.groups[index_of(*end.group)].nodes : std::vector{end.node},
              end.group};
    }
  }
  return plant_.routes.emplace_back(std::move(route));
}

std::size_t RouteReader::read(const Yaml& list) {
  const auto [entry, is_new] = known_.try_emplace(list.dump(), count());
  if (is_new) add(list);
  return entry->second;
}

}  // namespace anchorsim
