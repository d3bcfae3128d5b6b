#include "anchorsim/planner/parking/part.hpp"

#include <algorithm>
#include <optional>

#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/ground.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

/// The stations that are given or marked, once each. Absent if every node may be one.
std::optional<std::vector<NodeId>> stations_wished(const Layout& layout, const SiteWishes& wishes) {
  std::vector<NodeId> stations;
  std::vector<bool> seen(layout.nodes.size());
  for (const NodeId node : wishes.stations.value_or(stations)) {
    if (!seen[index_of(node)]) stations.push_back(node);
    seen[index_of(node)] = true;
  }
  if (wishes.stations) return stations;
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    if (layout.nodes[i].station) stations.push_back(id_at<NodeId>(i));
  }
  return stations.size() >= 2 ? std::optional(stations) : std::nullopt;
}

class Partition {
 public:
  Partition(const Layout& layout, const SiteWishes& wishes)
      : layout_(layout), wishes_(wishes), piece_(pieces_of(layout)) {}

  std::vector<Part> parts() {
    if (std::ranges::max(piece_) == 0) return {};
    const Ground ground(layout_, wishes_);
    const std::uint32_t main = piece(ground.main().front());
    std::vector<std::uint32_t> used = pieces_in_use(main);
    if (used.empty() || used == std::vector{main}) return {};
    std::stable_partition(used.begin(), used.end(),
                          [&](std::uint32_t each) { return each == main; });
    parts_.resize(used.size());
    part_of_piece_.resize(piece_.size());
    for (std::size_t i = 0; i < used.size(); ++i) part_of_piece_[used[i]] = &parts_[i];
    share_layout();
    share_wishes();
    bar_intruders(ground);
    return std::move(parts_);
  }

 private:
  struct Signs {
    std::size_t nodes = 0;
    std::size_t stations = 0;
    bool marked = false;   ///< It has a marked parking place.
    bool claimed = false;  ///< The scenario itself parks or starts a vehicle there.
    bool origin = false;
  };

  std::uint32_t piece(NodeId node) const { return piece_[index_of(node)]; }
  Part* part(NodeId node) const { return part_of_piece_[piece(node)]; }

  /// Imported layouts have stray islands, so it takes a sign that vehicles are meant to work there.
  std::vector<std::uint32_t> pieces_in_use(std::uint32_t main) const {
    std::vector<Signs> signs(std::ranges::max(piece_) + 1);
    for (std::size_t i = 0; i < piece_.size(); ++i) {
      Signs& of_piece = signs[piece_[i]];
      ++of_piece.nodes;
      if (!layout_.nodes[i].anchor || wishes_.anchors == AnchorSource::listed) continue;
      of_piece.marked = true;
      of_piece.claimed = of_piece.claimed || wishes_.own_marks;
    }
    const auto stations = stations_wished(layout_, wishes_);
    for (const NodeId node : stations.value_or(std::vector<NodeId>()))
      ++signs[piece(node)].stations;
    for (const auto* nodes : {&wishes_.starts, &wishes_.listed_anchors, &wishes_.added_anchors}) {
      for (const NodeId node : *nodes) signs[piece(node)].claimed = true;
    }
    for (const NodeId node : wishes_.origins) signs[piece(node)].origin = true;

    std::vector<std::uint32_t> used;
    for (std::uint32_t i = 0; i < signs.size(); ++i) {
      const Signs& each = signs[i];
      const bool has_work = wishes_.stations ? each.stations > 0
                            : stations       ? each.stations > 1 || i == main
                                             : each.nodes > 1;
      const bool meant =
          i == main || each.claimed || (each.stations > 1 && (wishes_.stations || each.marked));
      if (has_work && (wishes_.origins.empty() ? meant : each.origin)) used.push_back(i);
    }
    return used;
  }

  void share_layout() {
    local_.resize(layout_.nodes.size());
    for (std::size_t i = 0; i < local_.size(); ++i) {
      Part* const own = part(id_at<NodeId>(i));
      if (own == nullptr) continue;
      local_[i] = id_at<NodeId>(own->originals.size());
      own->originals.push_back(id_at<NodeId>(i));
      own->layout.nodes.push_back(layout_.nodes[i]);
    }
    std::vector<ArcId> local_arc(layout_.arcs.size());
    for (std::size_t i = 0; i < local_arc.size(); ++i) {
      Part* const own = part(layout_.arcs[i].from);
      if (own == nullptr) continue;
      local_arc[i] = id_at<ArcId>(own->layout.arcs.size());
      Arc& arc = own->layout.arcs.emplace_back(layout_.arcs[i]);
      arc.from = local_[index_of(arc.from)];
      arc.to = local_[index_of(arc.to)];
    }
    for (Part& each : parts_) {
      each.layout.levels = layout_.levels;
      for (const Zone& zone : layout_.zones) {
        Zone share{zone.name, those_in(each, zone.nodes), {}};
        for (const ArcId arc : zone.arcs) {
          if (part(layout_[arc].from) == &each) share.arcs.push_back(local_arc[index_of(arc)]);
        }
        if (!share.nodes.empty() || !share.arcs.empty())
          each.layout.zones.push_back(std::move(share));
      }
    }
  }

  std::vector<NodeId> those_in(const Part& wanted, const std::vector<NodeId>& nodes) const {
    std::vector<NodeId> inside;
    for (const NodeId node : nodes) {
      if (part(node) == &wanted) inside.push_back(local_[index_of(node)]);
    }
    return inside;
  }

  void share_wishes() {
    for (Part& each : parts_) {
      each.wishes = wishes_;
      for (const auto list :
           {&SiteWishes::listed_anchors, &SiteWishes::added_anchors, &SiteWishes::barred_anchors,
            &SiteWishes::starts, &SiteWishes::origins}) {
        each.wishes.*list = those_in(each, wishes_.*list);
      }
      if (wishes_.stations) each.wishes.stations = those_in(each, *wishes_.stations);
    }
  }

  /// A node of another part that the shadow lies on or near.
  std::optional<NodeId> intrusion(NodeId node, const Shadow& shadow) const {
    const auto foreign = [&](NodeId other) {
      return part(other) != nullptr && part(other) != part(node);
    };
    for (const NodeId other : shadow.nodes) {
      if (foreign(other)) return other;
    }
    for (const ArcId arc : shadow.arcs) {
      if (foreign(layout_[arc].from)) return layout_[arc].from;
    }
    return std::nullopt;
  }

  void bar_intruders(const Ground& ground) {
    for (Part& each : parts_) {
      for (const NodeId node : each.originals) {
        const std::optional<NodeId> other = intrusion(node, ground.shadow(node));
        if (!other || ground.removed(node)) continue;
        each.wishes.barred_anchors.push_back(local_[index_of(node)]);
        if (layout_[node].anchor || std::ranges::count(wishes_.listed_anchors, node) > 0 ||
            std::ranges::count(wishes_.added_anchors, node) > 0) {
          each.intruding.push_back(
              {node, "would block another area's lanes at " + name_of(layout_, *other), {*other}});
        }
      }
    }
  }

  const Layout& layout_;
  const SiteWishes& wishes_;
  std::vector<std::uint32_t> piece_;
  std::vector<Part> parts_;
  std::vector<Part*> part_of_piece_;
  std::vector<NodeId> local_;  ///< By node: what it is in its part.
};

}  // namespace

SiteChoice Part::in_the_whole(SiteChoice choice) const {
  const auto restore = [&](std::vector<NodeId>& nodes) {
    for (NodeId& node : nodes) node = originals[index_of(node)];
  };
  const auto restore_place = [&](LeftOut& place) {
    place.node = originals[index_of(place.node)];
    restore(place.others);
  };
  for (auto* nodes : {&choice.site.anchors, &choice.site.stations, &choice.site.slots,
                      &choice.outside, &choice.cut_off}) {
    restore(*nodes);
  }
  for (Problem& problem : choice.problems) restore(problem.nodes);
  std::ranges::for_each(choice.dropped_stations, restore_place);
  std::ranges::for_each(choice.unused_marks, restore_place);
  if (choice.bottleneck) restore_place(*choice.bottleneck);
  return choice;
}

std::vector<Part> parts_in_use(const Layout& layout, const SiteWishes& wishes) {
  return Partition(layout, wishes).parts();
}

}  // namespace anchorsim::siting
