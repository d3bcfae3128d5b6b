#include "anchorsim/planner/parking/sliding.hpp"

#include <algorithm>
#include <queue>
#include <stdexcept>
#include <unordered_set>

namespace anchorsim::parking {
namespace {

/// The gap is at a region while it is on its way to the slot whose vehicle will fill its last.
struct Arrangement {
  Vertex vehicle = 0;
  Vertex gap = 0;
  std::size_t parent = 0;
};

std::vector<std::uint32_t> steps_to(const MoveGraph& graph, Vertex goal) {
  std::vector<std::uint32_t> steps(graph.size(), no_place);
  steps[goal] = 0;
  std::vector<Vertex> queue{goal};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Vertex before : graph.steps(against, queue[next])) {
      if (steps[before] != no_place) continue;
      steps[before] = steps[queue[next]] + 1;
      queue.push_back(before);
    }
  }
  return steps;
}

std::vector<Edge> moves_up_to(const MoveGraph& graph, const std::vector<Arrangement>& found,
                              std::size_t last) {
  std::vector<Edge> moves;
  for (Vertex from = found[last].gap; found[last].parent != last;) {
    last = found[last].parent;
    if (const Vertex to = found[last].gap; graph.is_slot(to)) {
      moves.emplace_back(std::exchange(from, to), to);
    }
  }
  std::ranges::reverse(moves);
  return moves;
}

}  // namespace

/// Breadth first, but the arrangements with the vehicle nearest to its goal go first: on a large
/// site there are too many to look at all.
std::vector<Edge> slide(const MoveGraph& graph, Vertex start, std::span<const Vertex> empty,
                        Vertex goal, Vertex vacant) {
  const std::vector<std::uint32_t> to_go = steps_to(graph, goal);
  std::vector<Arrangement> found;
  std::unordered_set<std::uint64_t> seen;
  using Entry = std::pair<std::uint32_t, std::size_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  const auto reach = [&](Vertex vehicle, Vertex gap, std::size_t parent) {
    if (!seen.insert(std::uint64_t{vehicle} << 32U | gap).second) return;
    open.emplace(to_go[vehicle], found.size());
    found.push_back({vehicle, gap, parent});
  };
  for (const Vertex gap : empty) reach(start, gap, found.size());
  while (!open.empty()) {
    const std::size_t here = open.top().second;
    open.pop();
    const Vertex vehicle = found[here].vehicle;
    const Vertex gap = found[here].gap;
    if (graph.is_slot(gap)) {
      if (vehicle == goal && (gap == vacant || vacant == goal))
        return moves_up_to(graph, found, here);
      const auto leads_to_gap = [&](Vertex vertex) {
        return std::ranges::binary_search(graph.steps(along, vertex), gap);
      };
      if (std::ranges::any_of(graph.onward(vehicle), leads_to_gap)) reach(gap, vehicle, here);
    }
    for (const Vertex before : graph.steps(against, gap)) {
      if (before != vehicle) reach(vehicle, before, here);
    }
  }
  throw std::logic_error("the slot condition promised a way, but none is left");
}

}  // namespace anchorsim::parking
