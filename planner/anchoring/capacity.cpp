// The largest fleet that fits. Each piece of advice that gives a number has been tried out.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/anchoring/selection.hpp"
#include "anchorsim/planner/anchoring/site_choice.hpp"
#include "anchorsim/planner/anchoring/wording.hpp"

namespace anchorsim {
namespace siting {
namespace {

/// Trying a change means filling the layout again, which on larger ones takes too long.
constexpr std::size_t most_nodes_to_try_changes = 3'000;

std::size_t largest_fleet(const Layout& layout, SiteWishes wishes) {
  wishes.vehicles = Fleet::max_count;
  const Ground ground(layout, wishes);
  const Assessment assessment = select_anchors(ground, wishes).assessment;
  return assessment.viable() ? std::min(assessment.anchors().size(), Fleet::max_count) : 0;
}

Layout with_two_way_lanes(Layout layout) {
  std::set<std::pair<NodeId, NodeId>> joined;
  for (const Arc& arc : layout.arcs) joined.emplace(arc.from, arc.to);
  for (Arc arc : std::vector(layout.arcs)) {
    std::swap(arc.from, arc.to);
    if (joined.emplace(arc.from, arc.to).second) layout.arcs.push_back(arc);
  }
  return layout;
}

class Adviser {
 public:
  Adviser(const Layout& layout, const SiteWishes& wishes, Capacity& capacity)
      : layout_(layout), wishes_(wishes), capacity_(capacity) {}

  void try_automatic_anchors() {
    SiteWishes changed = wishes_;
    changed.anchors = AnchorSource::automatic;
    offer("letting anchors be chosen (layout.anchors: auto)", layout_, changed);
  }

  void try_smaller_buffers() {
    for (const double share : {0.75, 0.5}) {
      SiteWishes changed = wishes_;
      const std::string metres = fmt::format("{:.2g}", wishes_.buffer * share);
      changed.buffer = std::stod(metres);
      if (offer("a buffer of " + metres + " m", layout_, changed)) return;
    }
  }

  void try_two_way_lanes() {
    const Layout changed = with_two_way_lanes(layout_);
    const std::size_t count = changed.arcs.size() - layout_.arcs.size();
    if (count == 0) return;
    offer("opening the " + count_of(count, "one-way lane") + " both ways", changed, wishes_);
  }

  /// Gives up the stations that keep marked places from being anchors.
  void try_fewer_stations() {
    const SiteChoice choice = choose_site(layout_, wishes_);
    std::set<NodeId> blocked;
    for (const LeftOut& mark : choice.unused_marks) {
      blocked.insert(mark.others.begin(), mark.others.end());
    }
    std::vector<NodeId> kept;
    std::vector<NodeId> given_up;
    for (const NodeId station : choice.site.stations) {
      (blocked.contains(station) ? given_up : kept).push_back(station);
    }
    if (given_up.empty() || given_up.size() > kept.size() || kept.size() < 2) return;
    SiteWishes changed = wishes_;
    changed.stations = std::move(kept);
    offer("leaving " + names_of(layout_, given_up) + " out of the stations", layout_, changed);
  }

 private:
  bool offer(const std::string& change, const Layout& layout, const SiteWishes& wishes) {
    const std::size_t fleet = largest_fleet(layout, wishes);
    if (fleet <= capacity_.max_fleet) return false;
    capacity_.advice.push_back(change + " makes room for " + count_of(fleet, "vehicle"));
    return true;
  }

  const Layout& layout_;
  const SiteWishes& wishes_;
  Capacity& capacity_;
};

}  // namespace
}  // namespace siting

Capacity survey_capacity(const Layout& layout, const SiteWishes& wishes) {
  if (layout.nodes.empty()) return {};
  Capacity capacity{siting::largest_fleet(layout, wishes), {}};
  if (capacity.max_fleet == Fleet::max_count) return capacity;

  siting::Adviser adviser(layout, wishes, capacity);
  const bool tops_up = siting::tops_up(wishes);
  const bool small = layout.nodes.size() <= siting::most_nodes_to_try_changes;
  if (!tops_up || (small && wishes.own_marks && wishes.anchors == AnchorSource::standard)) {
    adviser.try_automatic_anchors();
  }
  if (small) {
    adviser.try_smaller_buffers();
    adviser.try_two_way_lanes();
    adviser.try_fewer_stations();
  }
  capacity.advice.push_back(fmt::format(
      "each new parking bay adds one: a dead end on a two-way lane, at least {} m from every other "
      "lane, station and anchor",
      wishes.buffer));
  return capacity;
}

}  // namespace anchorsim
