#include "anchorsim/planner/parking/move_graph.hpp"

#include <algorithm>

namespace anchorsim::parking {
namespace {

bool lists_vertex(const std::vector<Vertex>& vertices, Vertex vertex) {
  return std::ranges::find(vertices, vertex) != vertices.end();
}

/// The articulation points of a graph that lists each edge both ways, by Hopcroft and Tarjan.
std::vector<bool> cut_vertices(std::size_t count, const AdjacencyLists<Vertex>& edges) {
  std::vector<bool> cuts(count);
  std::vector<std::uint32_t> depth(count);
  std::vector<std::uint32_t> low(count);
  std::vector<std::pair<Vertex, std::size_t>> stack;
  for (Vertex root = 0; root < count; ++root) {
    if (depth[root] != 0) continue;
    depth[root] = low[root] = 1;
    std::size_t children = 0;
    for (stack.emplace_back(root, 0); !stack.empty();) {
      const Vertex here = stack.back().first;
      if (stack.back().second < edges[here].size()) {
        const Vertex next = edges[here][stack.back().second++];
        if (depth[next] == 0) {
          depth[next] = low[next] = depth[here] + 1;
          stack.emplace_back(next, 0);
        }
        low[here] = std::min(low[here], depth[next]);
        continue;
      }
      stack.pop_back();
      if (stack.empty()) break;
      const Vertex parent = stack.back().first;
      low[parent] = std::min(low[parent], low[here]);
      if (parent == root ? ++children > 1 : low[here] >= depth[parent]) cuts[parent] = true;
    }
  }
  return cuts;
}

}  // namespace

MoveGraph::MoveGraph(ShadowMap shadows, std::size_t most_neighbours)
    : shadows_(std::move(shadows)),
      slot_count_(shadows_.places().size()),
      vertex_at_(shadows_.component_count(), no_place),
      effort_(shadows_.effort()),
      seen_(shadows_.component_count()) {
  for (const NodeId slot : shadows_.places()) {
    vertex_at_[shadows_.component(slot)] = static_cast<Vertex>(starts_.size());
    starts_.push_back(shadows_.component(slot));
  }
  find_regions(most_neighbours);
  find_moves();
}

/// Every arc of a node in a shadow is in that shadow too, so such a node counts one slot at most,
/// and is never taken for a region.
void MoveGraph::find_regions(std::size_t most_neighbours) {
  std::vector<std::uint32_t> counted_for(slot_count_, no_place);
  for (std::uint32_t component = 0; component < vertex_at_.size(); ++component) {
    std::size_t neighbours = 0;
    for (const Direction way : both_directions) {
      for (const auto& bridge : shadows_.bridges(way, component)) {
        if (bridge.cover.clear() || bridge.cover.second != no_place) continue;
        if (std::exchange(counted_for[bridge.cover.first], component) != component) ++neighbours;
      }
    }
    if (neighbours <= std::max<std::size_t>(most_neighbours, 1)) continue;
    vertex_at_[component] = static_cast<Vertex>(starts_.size());
    starts_.push_back(component);
  }
}

void MoveGraph::find_moves() {
  usable_.assign(size(), true);
  std::vector<Edge> moves;
  for (Vertex vertex = 0; vertex < size(); ++vertex) {
    for (const Vertex end : explore(starts_[vertex], along, vertex)) {
      if (end != vertex) moves.emplace_back(vertex, end);
    }
  }
  group_ = components_of(size(), moves);
  std::vector<bool> has_slot(size());
  for (Vertex slot = 0; slot < slot_count_; ++slot) has_slot[group_[slot]] = true;
  for (Vertex vertex = 0; vertex < size(); ++vertex) usable_[vertex] = has_slot[group_[vertex]];
  std::erase_if(moves, [&](Edge move) { return !usable_[move.first] || !usable_[move.second]; });
  steps_[along] = {size(), moves};
  for (Edge& move : moves) std::swap(move.first, move.second);
  steps_[against] = {size(), moves};
  effort_ += moves.size();
}

std::vector<Vertex> MoveGraph::explore(std::uint32_t start, Direction way, Vertex own) {
  std::vector<Vertex> ends;
  entries_.clear();
  bordered_.clear();
  const std::uint32_t known = seen_[start] = ++search_;
  queue_.assign(1, start);
  for (std::size_t next = 0; next < queue_.size(); ++next, ++effort_) {
    if (const Vertex vertex = vertex_at_[queue_[next]]; vertex != no_place && next > 0) {
      if (usable_[vertex]) ends.push_back(vertex);
      if (!is_slot(vertex)) continue;
    }
    for (const auto& [to, cover] : shadows_.bridges(way, queue_[next])) {
      const Vertex other = cover.blocker(own);
      if (other == no_place) {
        if (std::exchange(seen_[to], known) != known) queue_.push_back(to);
        continue;
      }
      bordered_.push_back(other);
      if (cover.second == no_place || cover.first == own || cover.second == own) {
        entries_.emplace_back(other, to);
      }
    }
  }
  std::ranges::sort(entries_);
  for (auto first = entries_.begin(); first != entries_.end();) {
    const Vertex slot = first->first;
    const auto last = std::find_if(first, entries_.end(), [&](Edge e) { return e.first != slot; });
    if (finds_slot({first, last}, way, own, known)) ends.push_back(slot);
    first = last;
  }
  std::ranges::sort(ends);
  return ends;
}

/// Goes on into one more shadow, from where the search marked `known` met it.
bool MoveGraph::finds_slot(std::span<const Edge> entries, Direction way, Vertex own,
                           std::uint32_t known) {
  const Vertex slot = entries.front().first;
  const auto open = [&](Vertex owner) {
    return owner == no_place || owner == own || owner == slot;
  };
  const auto visit = [&](std::uint32_t component) {
    if (seen_[component] == known || seen_[component] == search_) return;
    seen_[component] = search_;
    if (vertex_at_[component] == no_place || is_slot(vertex_at_[component])) {
      queue_.push_back(component);
    }
  };
  ++search_;
  queue_.clear();
  for (const Edge& entry : entries) visit(entry.second);
  for (std::size_t next = 0; next < queue_.size(); ++next, ++effort_) {
    if (queue_[next] == starts_[slot]) return true;
    for (const auto& [to, cover] : shadows_.bridges(way, queue_[next])) {
      if (open(cover.first) && open(cover.second)) visit(to);
    }
  }
  return false;
}

const std::vector<Vertex>& MoveGraph::thoroughfares(Vertex region) {
  const auto [known, is_new] = thoroughfares_.try_emplace(region);
  if (!is_new) return known->second;
  const std::span<const Vertex> near = steps(along, region);
  const auto is_near = [&](Vertex vertex) {
    return vertex == region || std::ranges::binary_search(near, vertex);
  };
  for (const Vertex vertex : near) {
    if (!std::ranges::all_of(steps(along, vertex), is_near)) known->second.push_back(vertex);
  }
  return known->second;
}

const StationDrives& MoveGraph::drives_through(NodeId station) {
  const auto [entry, is_new] = drives_.try_emplace(shadows_.component(station));
  if (is_new) entry->second = find_drives(entry->first);
  return entry->second;
}

StationDrives MoveGraph::find_drives(std::uint32_t component) {
  if (const Vertex vertex = vertex_at_[component]; vertex != no_place) {
    return usable_[vertex] ? StationDrives{{vertex}, {vertex}} : StationDrives{};
  }
  StationDrives plain{explore(component, against, no_place), {}};
  std::vector<Vertex> near = bordered_;
  plain.to = explore(component, along, no_place);
  if (plain.exists()) return plain;

  // The way there needs the shadow of the move's end, or the way on that of its start.
  near.insert(near.end(), bordered_.begin(), bordered_.end());
  std::ranges::sort(near);
  near.erase(std::unique(near.begin(), near.end()), near.end());
  for (const Vertex slot : near) {
    for (const Direction way : both_directions) {
      std::vector<Vertex> others = explore(component, way, slot);
      std::erase_if(others, [&](Vertex other) {
        return !lists_vertex(explore(component, way == along ? against : along, other), slot);
      });
      if (others.empty()) continue;
      return way == along ? StationDrives{{slot}, others} : StationDrives{others, {slot}};
    }
  }
  return {};
}

std::vector<Vertex> MoveGraph::onward(Vertex slot) const {
  std::vector<Vertex> vertices{slot};
  for (std::size_t next = 0; next < vertices.size(); ++next) {
    const std::span<const Vertex> ends = steps(along, vertices[next]);
    for (auto end = ends.rbegin(); end != ends.rend() && !is_slot(*end); ++end) {
      if (!lists_vertex(vertices, *end)) vertices.push_back(*end);
    }
  }
  return vertices;
}

/// A region joins each slot that leads into it with each that it leads to. The moves of two slots
/// on either side stand for all, since taking one slot out leaves the other.
std::vector<bool> MoveGraph::cut_slots() const {
  std::vector<Edge> edges;
  std::vector<std::size_t> entered(size());
  for (Vertex slot = 0; slot < slot_count_; ++slot) {
    for (const Vertex vertex : onward(slot)) {
      std::span<const Vertex> ends = steps(along, vertex);
      if (vertex != slot && ++entered[vertex] > 2) {
        ends = ends.first(std::min<std::size_t>(2, ends.size()));
      }
      for (const Vertex end : ends) {
        if (is_slot(end) && end != slot) edges.insert(edges.end(), {{slot, end}, {end, slot}});
      }
    }
  }
  return cut_vertices(slot_count_, {slot_count_, edges});
}

}  // namespace anchorsim::parking
