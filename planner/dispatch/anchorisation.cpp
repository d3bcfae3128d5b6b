#include "anchorsim/planner/dispatch/anchorisation.hpp"

#include <algorithm>
#include <unordered_map>

namespace anchorsim {
namespace {

class Anchorisation {
 public:
  Anchorisation(Schedule& schedule, Router& router, std::span<const NodeId> starts)
      : world_(schedule.world()),
        schedule_(schedule),
        router_(router),
        starts_(starts),
        picks_anchors_(world_.areas.classes_differ() ||
                       (world_.roadmap.has_no_through() && world_.areas.all().size() > 1)),
        may_move_on_(starts.size(), true) {
    schedule.place(starts);
    const auto& homes = world_.areas.homes();
    for (std::size_t i = 0; i < homes.size(); ++i) {
      kept_for_[homes[i].value_or(starts[i])] = world_.areas.class_of(id_at<VehicleId>(i));
    }
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const auto vehicle = id_at<VehicleId>(i);
      if (!world_.is_slot(starts[i]) || !may_take(vehicle, starts[i]))
        unanchored_.push_back({vehicle, starts[i], Time()});
    }
  }

  std::vector<Wedged> run() {
    // The greedy way searches from all vehicles at once, which needs them to be alike.
    const bool greedy = world_.options.anchoriser == Anchoriser::greedy &&
                        world_.fleet.classes.size() < 2 && !picks_anchors_;
    std::vector<Wedged> wedged;
    do {
      while (!unanchored_.empty() &&
             (greedy ? anchor_one(unanchored_, open_anchors()) : naive_pass())) {
      }
      wedged = diagnose();
    } while (make_room(wedged));
    return wedged;
  }

 private:
  /// Where lanes are barred, nobody takes an anchor that another class may need.
  bool may_take(VehicleId vehicle, NodeId anchor) const {
    const Areas& areas = world_.areas;
    if (!picks_anchors_) return true;
    const auto kept = kept_for_.find(anchor);
    return areas.can_park(vehicle, anchor) &&
           (kept == kept_for_.end() || kept->second == areas.class_of(vehicle));
  }

  /// Every free anchor, and few that are held, which would only mislead the heuristic. Each new
  /// list costs a distance table, so it is kept until an eighth of it is held.
  std::span<const NodeId> open_anchors() {
    const std::size_t free = world_.site.anchors.size() - (starts_.size() - unanchored_.size());
    if (!open_anchors_.empty() && 8 * free > 7 * open_anchors_.size()) return open_anchors_;
    open_anchors_ = world_.site.anchors;
    std::erase_if(open_anchors_, [&](NodeId anchor) {
      return schedule_.occupancy().holder_of(anchor).has_value();
    });
    return open_anchors_;
  }

  /// Paths whichever of `sources` can first be at one of `anchors` for ever.
  bool anchor_one(std::span<const Source> sources, std::span<const NodeId> anchors) {
    if (picks_anchors_) {
      suitable_.assign(anchors.begin(), anchors.end());
      std::erase_if(suitable_, [&](NodeId each) { return !may_take(sources[0].vehicle, each); });
      if (suitable_.empty()) return false;
      anchors = suitable_;
    }
    stop_ = {anchors, Time::forever()};
    const FoundPath* path =
        router_.pather_for(sources.front().vehicle)
            .find(sources, {&stop_, 1},
                  {.heuristic = world_.options.heuristic, .share_windows = true});
    if (path == nullptr) return false;
    const VehicleId vehicle = path->vehicle;
    PlanEdit edit(schedule_);
    edit.set_path(vehicle, {1, starts_[index_of(vehicle)], Time()}, path->steps);
    edit.commit();
    std::erase_if(unanchored_, [&](const Source& source) { return source.vehicle == vehicle; });
    return true;
  }

  bool naive_pass() {
    const std::vector<Source> sources = unanchored_;
    for (const Source& source : sources) anchor_one({&source, 1}, open_anchors());
    return unanchored_.size() < sources.size();
  }

  /// Tries each vehicle that is left by itself, and with every anchor, so that no path is missed.
  std::vector<Wedged> diagnose() {
    std::vector<Wedged> wedged;
    for (const Source& source : std::vector(unanchored_)) {
      if (anchor_one({&source, 1}, world_.site.anchors)) continue;
      wedged.push_back({source.vehicle, router_.pather_for(source.vehicle).explain().in_the_way});
    }
    return wedged;
  }

  /// A vehicle that took the anchor in front of another shuts that one in, so it is sent further.
  bool make_room(const std::vector<Wedged>& wedged) {
    for (const Wedged& stuck : wedged) {
      for (const VehicleId other : stuck.in_the_way) {
        const auto is_other = [&](const Wedged& entry) { return entry.vehicle == other; };
        if (!may_move_on_[index_of(other)] || std::any_of(wedged.begin(), wedged.end(), is_other)) {
          continue;
        }
        std::vector<NodeId> anchors = world_.site.anchors;
        std::erase(anchors, schedule_.place_of(other));
        const Source source{other, starts_[index_of(other)], Time()};
        if (!anchor_one({&source, 1}, anchors)) continue;
        may_move_on_[index_of(other)] = false;
        open_anchors_.clear();
        return true;
      }
    }
    return false;
  }

  const World& world_;
  Schedule& schedule_;
  Router& router_;
  std::span<const NodeId> starts_;
  bool picks_anchors_;  // Not every anchor that a vehicle can reach will do for it.
  std::vector<Source> unanchored_;
  std::vector<NodeId> open_anchors_;
  std::unordered_map<NodeId, ClassId> kept_for_;
  std::vector<NodeId> suitable_;
  std::vector<bool> may_move_on_;  // Once each, so that this ends.
  Stop stop_;
};

}  // namespace

std::vector<Wedged> anchorise(Schedule& schedule, Router& router, std::span<const NodeId> starts) {
  return Anchorisation(schedule, router, starts).run();
}

}  // namespace anchorsim
