#include "anchorsim/planner/anchoring/anchorisation.hpp"

#include <algorithm>

namespace anchorsim {
namespace {

class Anchorisation {
 public:
  Anchorisation(Traffic& traffic, std::span<const NodeId> starts)
      : traffic_(traffic), starts_(starts), may_move_on_(starts.size(), true) {
    traffic.schedule.place(starts);
    std::vector<bool> is_anchor(traffic.roadmap.node_count());
    for (const NodeId anchor : traffic.site.anchors) is_anchor[index_of(anchor)] = true;
    for (std::size_t i = 0; i < starts.size(); ++i) {
      if (!is_anchor[index_of(starts[i])])
        loose_.push_back({id_at<VehicleId>(i), starts[i], Time()});
    }
  }

  std::vector<Wedged> run() {
    const bool greedy = traffic_.options.anchoriser == Anchoriser::greedy;
    std::vector<Wedged> wedged;
    do {
      while (!loose_.empty() &&
             (greedy ? anchor_one(loose_, traffic_.site.anchors) : naive_pass())) {
      }
      wedged = diagnose();
    } while (make_room(wedged));
    return wedged;
  }

 private:
  /// Paths whichever of `sources` can first be at one of `anchors` for ever.
  bool anchor_one(std::span<const Source> sources, std::span<const NodeId> anchors) {
    stop_ = {anchors, Time::forever()};
    const FoundPath* path =
        traffic_.pather.find(sources, {&stop_, 1}, {.heuristic = traffic_.options.heuristic});
    if (path == nullptr) return false;
    const VehicleId vehicle = path->vehicle;
    traffic_.schedule.commit(vehicle, {1, starts_[index_of(vehicle)], Time()}, path->steps);
    std::erase_if(loose_, [&](const Source& source) { return source.vehicle == vehicle; });
    return true;
  }

  bool naive_pass() {
    const std::vector<Source> sources = loose_;
    for (const Source& source : sources) anchor_one({&source, 1}, traffic_.site.anchors);
    return loose_.size() < sources.size();
  }

  std::vector<Wedged> diagnose() {
    std::vector<Wedged> wedged;
    for (const Source& source : std::vector(loose_)) {
      if (anchor_one({&source, 1}, traffic_.site.anchors)) continue;
      wedged.push_back({source.vehicle, traffic_.pather.explain().in_the_way});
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
        return true;
      }
    }
    return false;
  }

  Traffic& traffic_;
  std::span<const NodeId> starts_;
  std::vector<Source> loose_;
  std::vector<bool> may_move_on_;  // Once each, so that this ends.
  Stop stop_;
};

}  // namespace

std::vector<Wedged> anchorise(Traffic& traffic, std::span<const NodeId> starts) {
  return Anchorisation(traffic, starts).run();
}

}  // namespace anchorsim
