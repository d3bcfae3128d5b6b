#include "anchorsim/planner/dispatch/anchorisation.hpp"

#include <algorithm>
#include <unordered_map>

namespace anchorsim {
namespace {

class Anchorisation {
 public:
  Anchorisation(Traffic& traffic, std::span<const NodeId> starts)
      : traffic_(traffic), starts_(starts), may_move_on_(starts.size(), true) {
    traffic.schedule.place(starts);
    std::vector<bool> is_anchor(traffic.roadmap.node_count());
    for (const NodeId anchor : traffic.site.anchors) is_anchor[index_of(anchor)] = true;
    const auto& homes = traffic.areas.homes();
    for (std::size_t i = 0; i < homes.size(); ++i) {
      kept_for_[homes[i].value_or(starts[i])] = traffic.areas.class_of(id_at<VehicleId>(i));
    }
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const auto vehicle = id_at<VehicleId>(i);
      if (!is_anchor[index_of(starts[i])] || !may_take(vehicle, starts[i]))
        loose_.push_back({vehicle, starts[i], Time()});
    }
  }

  std::vector<Wedged> run() {
    // One search serves one class.
    const bool greedy = traffic_.options.anchoriser == Anchoriser::greedy &&
                        traffic_.fleet.classes.size() < 2 && !traffic_.areas.bars_lanes();
    std::vector<Wedged> wedged;
    do {
      while (!loose_.empty() && (greedy ? anchor_one(loose_, open_anchors()) : naive_pass())) {
      }
      wedged = diagnose();
    } while (make_room(wedged));
    return wedged;
  }

 private:
  /// Where lanes are barred, nobody takes an anchor that another class may need.
  bool may_take(VehicleId vehicle, NodeId anchor) const {
    const Areas& areas = traffic_.areas;
    if (!areas.bars_lanes()) return true;
    const auto kept = kept_for_.find(anchor);
    return areas.can_park(vehicle, anchor) &&
           (kept == kept_for_.end() || kept->second == areas.class_of(vehicle));
  }

  /// Every free anchor, and few that are held, which would only mislead the heuristic. Each new
  /// list costs a distance table, so it is kept until an eighth of it is held.
  std::span<const NodeId> open_anchors() {
    const std::size_t free = traffic_.site.anchors.size() - (starts_.size() - loose_.size());
    if (!open_anchors_.empty() && 8 * free > 7 * open_anchors_.size()) return open_anchors_;
    std::vector<bool> held(traffic_.roadmap.node_count());
    for (std::size_t i = 0; i < starts_.size(); ++i) {
      held[index_of(traffic_.schedule[id_at<VehicleId>(i)].anchor())] = true;
    }
    open_anchors_ = traffic_.site.anchors;
    std::erase_if(open_anchors_, [&](NodeId anchor) { return held[index_of(anchor)]; });
    return open_anchors_;
  }

  /// Paths whichever of `sources` can first be at one of `anchors` for ever.
  bool anchor_one(std::span<const Source> sources, std::span<const NodeId> anchors) {
    if (traffic_.areas.bars_lanes()) {
      suitable_.assign(anchors.begin(), anchors.end());
      std::erase_if(suitable_, [&](NodeId each) { return !may_take(sources[0].vehicle, each); });
      if (suitable_.empty()) return false;
      anchors = suitable_;
    }
    stop_ = {anchors, Time::forever()};
    const FoundPath* path =
        traffic_.pather_for(sources.front().vehicle)
            .find(sources, {&stop_, 1},
                  {.heuristic = traffic_.options.heuristic, .share_windows = true});
    if (path == nullptr) return false;
    const VehicleId vehicle = path->vehicle;
    traffic_.schedule.commit(vehicle, {1, starts_[index_of(vehicle)], Time()}, path->steps);
    std::erase_if(loose_, [&](const Source& source) { return source.vehicle == vehicle; });
    return true;
  }

  bool naive_pass() {
    const std::vector<Source> sources = loose_;
    for (const Source& source : sources) anchor_one({&source, 1}, open_anchors());
    return loose_.size() < sources.size();
  }

  /// One at a time and to every anchor, so that no path is missed.
  std::vector<Wedged> diagnose() {
    std::vector<Wedged> wedged;
    for (const Source& source : std::vector(loose_)) {
      if (anchor_one({&source, 1}, traffic_.site.anchors)) continue;
      wedged.push_back({source.vehicle, traffic_.pather_for(source.vehicle).explain().in_the_way});
    }
    return wedged;
  }

  /// A vehicle that took the anchor in front of another shuts it in. Sends it on to a different
  /// one.
  bool make_room(const std::vector<Wedged>& wedged) {
    for (const Wedged& stuck : wedged) {
      for (const VehicleId other : stuck.in_the_way) {
        const auto is_other = [&](const Wedged& entry) { return entry.vehicle == other; };
        if (!may_move_on_[index_of(other)] || std::any_of(wedged.begin(), wedged.end(), is_other)) {
          continue;
        }
        std::vector<NodeId> anchors = traffic_.site.anchors;
        std::erase(anchors, traffic_.schedule[other].anchor());
        const Source source{other, starts_[index_of(other)], Time()};
        if (!anchor_one({&source, 1}, anchors)) continue;
        may_move_on_[index_of(other)] = false;
        open_anchors_.clear();
        return true;
      }
    }
    return false;
  }

  Traffic& traffic_;
  std::span<const NodeId> starts_;
  std::vector<Source> loose_;
  std::vector<NodeId> open_anchors_;
  std::unordered_map<NodeId, ClassId> kept_for_;
  std::vector<NodeId> suitable_;
  std::vector<bool> may_move_on_;  // Once each, so that this ends.
  Stop stop_;
};

}  // namespace

std::vector<Wedged> anchorise(Traffic& traffic, std::span<const NodeId> starts) {
  return Anchorisation(traffic, starts).run();
}

}  // namespace anchorsim
