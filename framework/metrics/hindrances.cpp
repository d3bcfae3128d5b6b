#include "anchorsim/framework/metrics/hindrances.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace anchorsim {

void measure_hindrances(const Layout& layout, std::span<const Disturbances::Closure> closures,
                        Time warmup, Metrics& metrics) {
  std::vector<Hindrance>& all = metrics.hindrances;
  std::map<std::pair<std::optional<VehicleId>, Time>, std::size_t> stop_ending;
  for (std::size_t i = 0; i < all.size(); ++i) stop_ending[{all[i].vehicle, all[i].end}] = i;
  const std::size_t first_closure = all.size();
  for (const Disturbances::Closure& closure : closures) {
    const Node& node = layout[closure.from];
    all.push_back({closure.at, closure.at + closure.duration, node.x, node.y, node.level,
                   std::nullopt, closure.from, closure.to});
  }

  for (const Hold& hold : metrics.explanation.holds) {
    if (!hold.head || (hold.cause != Cause::stop && hold.cause != Cause::closure)) continue;
    std::size_t source = first_closure + hold.head->closure;
    if (hold.cause == Cause::stop) {
      const auto stop = stop_ending.lower_bound({hold.head->vehicle, hold.head->time});
      if (stop == stop_ending.end()) continue;
      source = stop->second;
    }
    const double seconds = std::max(Time(), hold.end - std::max(hold.start, warmup)).seconds();
    all[source].time_lost += seconds;
    metrics.time_lost += seconds;
  }
  std::erase_if(all,
                [&](const Hindrance& each) { return each.start.seconds() >= metrics.makespan; });
  std::ranges::stable_sort(
      all, {}, [](const Hindrance& each) { return std::tie(each.start, each.vehicle); });
}

}  // namespace anchorsim
