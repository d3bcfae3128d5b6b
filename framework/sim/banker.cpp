#include "anchorsim/framework/sim/banker.hpp"

#include <algorithm>

namespace anchorsim::sim {

std::size_t Banker::size_of(MachineId machine, Bay bay) const {
  const Machine& own = plant_.machines[index_of(machine)];
  return bay == Bay::in ? own.buffer_in : bay == Bay::out ? own.buffer_out : 1;
}

void Banker::change(std::optional<Berth> berth, int parts) {
  if (!berth) return;
  used_[place_of(berth->machine, berth->bay)] += parts;
  if ((parts_[*berth] += parts) == 0) parts_.erase(*berth);
}

bool Banker::try_to_move(std::optional<Berth> from, std::optional<Berth> to) {
  if (to && used_[place_of(to->machine, to->bay)] == size_of(to->machine, to->bay)) return false;
  change(from, -1);
  change(to, 1);
  if (!to || is_safe()) return true;
  change(to, -1);
  change(from, 1);
  return false;
}

bool Banker::can_finish(const Berth& berth, const std::vector<std::size_t>& used) const {
  const auto has_room = [&](MachineId machine, Bay bay) {
    const bool is_own = machine == berth.machine && bay == berth.bay;
    return is_own || used[place_of(machine, bay)] < size_of(machine, bay);
  };
  const auto lets_through = [&](MachineId machine) {
    return has_room(machine, Bay::in) && has_room(machine, Bay::work) &&
           has_room(machine, Bay::out);
  };
  if (!has_room(berth.machine, Bay::out) ||
      (berth.bay == Bay::in && !has_room(berth.machine, Bay::work)))
    return false;
  const std::vector<RouteStep>& steps = plant_.routes[berth.route].steps;
  return std::all_of(steps.begin() + static_cast<std::ptrdiff_t>(berth.step) + 1, steps.end(),
                     [&](const RouteStep& step) {
                       return step.machines.empty() ||
                              std::ranges::any_of(step.machines, lets_through);
                     });
}

/// If one part in a berth can finish, so can the others there, one after another.
bool Banker::is_safe() const {
  std::vector<std::pair<Berth, std::size_t>> left(parts_.rbegin(), parts_.rend());
  std::vector<std::size_t> used = used_;
  const auto finishes = [&](const auto& parts) {
    if (!can_finish(parts.first, used)) return false;
    used[place_of(parts.first.machine, parts.first.bay)] -= parts.second;
    return true;
  };
  while (std::erase_if(left, finishes) > 0) {
  }
  return left.empty();
}

}  // namespace anchorsim::sim
