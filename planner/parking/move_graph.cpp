#include "anchorsim/planner/parking/move_graph.hpp"

#include <algorithm>

namespace anchorsim::siting {
namespace {

bool lists_place(const std::vector<Place>& places, Place place) {
  return std::ranges::find(places, place) != places.end();
}

/// The articulation points of a graph that lists each edge both ways, by Hopcroft and Tarjan.
std::vector<bool> cut_vertices(std::size_t count, const Lists<Place>& edges) {
  std::vector<bool> cuts(count);
  std::vector<std::uint32_t> depth(count);
  std::vector<std::uint32_t> low(count);
  std::vector<std::pair<Place, std::size_t>> stack;
  for (Place root = 0; root < count; ++root) {
    if (depth[root] != 0) continue;
    depth[root] = low[root] = 1;
    std::size_t children = 0;
    for (stack.emplace_back(root, 0); !stack.empty();) {
      const Place here = stack.back().first;
      if (stack.back().second < edges[here].size()) {
        const Place next = edges[here][stack.back().second++];
        if (depth[next] == 0) {
          depth[next] = low[next] = depth[here] + 1;
          stack.emplace_back(next, 0);
        }
        low[here] = std::min(low[here], depth[next]);
        continue;
      }
      stack.pop_back();
      if (stack.empty()) break;
      const Place parent = stack.back().first;
      low[parent] = std::min(low[parent], low[here]);
      if (parent == root ? ++children > 1 : low[here] >= depth[parent]) cuts[parent] = true;
    }
  }
  return cuts;
}

}  // namespace

MoveGraph::MoveGraph(const Layout& layout, std::span<const NodeId> slots,
                     std::span<const Shadow> shadows, std::size_t most_neighbours)
    : covering_(layout, slots, shadows),
      slot_count_(slots.size()),
      place_at_(covering_.component_count(), no_place),
      effort_(layout.nodes.size() + layout.arcs.size()),
      seen_(covering_.component_count()) {
  for (const NodeId slot : slots) {
    place_at_[covering_.component(slot)] = static_cast<Place>(starts_.size());
    starts_.push_back(covering_.component(slot));
  }
  find_bridges(layout);
  find_regions(most_neighbours);
  find_moves();
}

void MoveGraph::find_bridges(const Layout& layout) {
  std::array<std::vector<Lists<Bridge>::Entry>, 2> entries;
  for (const Way way : both_ways) entries[way].reserve(layout.arcs.size());
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    const std::uint32_t from = covering_.component(layout.arcs[i].from);
    const std::uint32_t to = covering_.component(layout.arcs[i].to);
    const Cover cover = covering_.cover(id_at<ArcId>(i));
    if (from == to || cover.more) continue;
    entries[along].emplace_back(from, Bridge{to, cover});
    entries[against].emplace_back(to, Bridge{from, cover});
  }
  for (const Way way : both_ways) bridges_[way] = {place_at_.size(), entries[way]};
}

/// Every arc of a node in a shadow is in that shadow too, so such a node counts one slot at most,
/// and is never taken for a region.
void MoveGraph::find_regions(std::size_t most_neighbours) {
  std::vector<std::uint32_t> counted_for(slot_count_, no_place);
  for (std::uint32_t component = 0; component < place_at_.size(); ++component) {
    std::size_t neighbours = 0;
    for (const Way way : both_ways) {
      for (const Bridge& bridge : bridges_[way][component]) {
        if (bridge.cover.clear() || bridge.cover.second != no_anchor) continue;
        if (std::exchange(counted_for[bridge.cover.first], component) != component) ++neighbours;
      }
    }
    if (neighbours <= std::max<std::size_t>(most_neighbours, 1)) continue;
    place_at_[component] = static_cast<Place>(starts_.size());
    starts_.push_back(component);
  }
}

void MoveGraph::find_moves() {
  usable_.assign(size(), true);
  std::vector<Edge> moves;
  for (Place place = 0; place < size(); ++place) {
    for (const Place end : explore(starts_[place], along, place)) {
      if (end != place) moves.emplace_back(place, end);
    }
  }
  group_ = components_of(size(), moves);
  std::vector<bool> has_slot(size());
  for (Place slot = 0; slot < slot_count_; ++slot) has_slot[group_[slot]] = true;
  for (Place place = 0; place < size(); ++place) usable_[place] = has_slot[group_[place]];
  std::erase_if(moves, [&](Edge move) { return !usable_[move.first] || !usable_[move.second]; });
  steps_[along] = {size(), moves};
  for (Edge& move : moves) std::swap(move.first, move.second);
  steps_[against] = {size(), moves};
  effort_ += moves.size();
}

std::vector<Place> MoveGraph::explore(std::uint32_t start, Way way, Place own) {
  std::vector<Place> ends;
  entries_.clear();
  bordered_.clear();
  const std::uint32_t known = seen_[start] = ++search_;
  queue_.assign(1, start);
  for (std::size_t next = 0; next < queue_.size(); ++next, ++effort_) {
    if (const Place place = place_at_[queue_[next]]; place != no_place && next > 0) {
      if (usable_[place]) ends.push_back(place);
      if (!is_slot(place)) continue;
    }
    for (const auto& [to, cover] : bridges_[way][queue_[next]]) {
      const Place other = cover.blocker(own);
      if (other == no_place) {
        if (std::exchange(seen_[to], known) != known) queue_.push_back(to);
        continue;
      }
      bordered_.push_back(other);
      if (cover.second == no_anchor || cover.first == own || cover.second == own) {
        entries_.emplace_back(other, to);
      }
    }
  }
  std::ranges::sort(entries_);
  for (auto first = entries_.begin(); first != entries_.end();) {
    const Place slot = first->first;
    const auto last = std::find_if(first, entries_.end(), [&](Edge e) { return e.first != slot; });
    if (finds_slot({first, last}, way, own, known)) ends.push_back(slot);
    first = last;
  }
  std::ranges::sort(ends);
  return ends;
}

/// Goes on into one more shadow, from where the search marked `known` met it.
bool MoveGraph::finds_slot(std::span<const Edge> entries, Way way, Place own, std::uint32_t known) {
  const Place slot = entries.front().first;
  const auto open = [&](Place owner) { return owner == no_place || owner == own || owner == slot; };
  const auto visit = [&](std::uint32_t component) {
    if (seen_[component] == known || seen_[component] == search_) return;
    seen_[component] = search_;
    if (place_at_[component] == no_place || is_slot(place_at_[component])) {
      queue_.push_back(component);
    }
  };
  ++search_;
  queue_.clear();
  for (const Edge& entry : entries) visit(entry.second);
  for (std::size_t next = 0; next < queue_.size(); ++next, ++effort_) {
    if (queue_[next] == starts_[slot]) return true;
    for (const auto& [to, cover] : bridges_[way][queue_[next]]) {
      if (open(cover.first) && open(cover.second)) visit(to);
    }
  }
  return false;
}

const std::vector<Place>& MoveGraph::thoroughfares(Place region) {
  const auto [known, is_new] = thoroughfares_.try_emplace(region);
  if (!is_new) return known->second;
  const std::span<const Place> near = steps(along, region);
  const auto is_near = [&](Place place) {
    return place == region || std::ranges::binary_search(near, place);
  };
  for (const Place place : near) {
    if (!std::ranges::all_of(steps(along, place), is_near)) known->second.push_back(place);
  }
  return known->second;
}

const Passage& MoveGraph::passage(NodeId station) {
  const auto [entry, is_new] = passages_.try_emplace(covering_.component(station));
  if (is_new) entry->second = find_passage(entry->first);
  return entry->second;
}

Passage MoveGraph::find_passage(std::uint32_t component) {
  if (const Place place = place_at_[component]; place != no_place) {
    return usable_[place] ? Passage{{place}, {place}} : Passage{};
  }
  Passage plain{explore(component, against, no_place), {}};
  std::vector<Place> near = bordered_;
  plain.to = explore(component, along, no_place);
  if (plain.exists()) return plain;

  // The way there needs the shadow of the move's end, or the way on that of its start.
  near.insert(near.end(), bordered_.begin(), bordered_.end());
  std::ranges::sort(near);
  near.erase(std::unique(near.begin(), near.end()), near.end());
  for (const Place slot : near) {
    for (const Way way : both_ways) {
      std::vector<Place> others = explore(component, way, slot);
      std::erase_if(others, [&](Place other) {
        return !lists_place(explore(component, way == along ? against : along, other), slot);
      });
      if (others.empty()) continue;
      return way == along ? Passage{{slot}, others} : Passage{others, {slot}};
    }
  }
  return {};
}

std::vector<Place> MoveGraph::onward(Place slot) const {
  std::vector<Place> places{slot};
  for (std::size_t next = 0; next < places.size(); ++next) {
    const std::span<const Place> ends = steps(along, places[next]);
    for (auto end = ends.rbegin(); end != ends.rend() && !is_slot(*end); ++end) {
      if (!lists_place(places, *end)) places.push_back(*end);
    }
  }
  return places;
}

/// A region joins each slot that leads into it with each that it leads to. The moves of two slots
/// on either side stand for all, since taking one slot out leaves the other.
std::vector<bool> MoveGraph::cut_slots() const {
  std::vector<Edge> edges;
  std::vector<std::size_t> entered(size());
  for (Place slot = 0; slot < slot_count_; ++slot) {
    for (const Place place : onward(slot)) {
      std::span<const Place> ends = steps(along, place);
      if (place != slot && ++entered[place] > 2) {
        ends = ends.first(std::min<std::size_t>(2, ends.size()));
      }
      for (const Place end : ends) {
        if (is_slot(end) && end != slot) edges.insert(edges.end(), {{slot, end}, {end, slot}});
      }
    }
  }
  return cut_vertices(slot_count_, {slot_count_, edges});
}

}  // namespace anchorsim::siting
