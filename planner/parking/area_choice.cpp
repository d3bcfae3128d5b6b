#include "anchorsim/planner/parking/area_choice.hpp"

#include <algorithm>
#include <cmath>

#include "anchorsim/planner/parking/lane_set.hpp"
#include "anchorsim/planner/parking/mix.hpp"
#include "anchorsim/planner/parking/part.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

template <class T>
void append_all(std::vector<T>& to, const std::vector<T>& items) {
  to.insert(to.end(), items.begin(), items.end());
}

class AreaChoice {
 public:
  AreaChoice(const Layout& layout, const SiteWishes& wishes, std::vector<Part> parts, Care care)
      : layout_(layout),
        wishes_(wishes),
        parts_(std::move(parts)),
        care_(care),
        shares_(parts_.size()),
        part_of_(layout.nodes.size(), parts_.size()) {
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      for (const NodeId node : parts_[i].originals) part_of_[index_of(node)] = i;
    }
  }

  SiteChoice choose() {
    if (wishes_.origins.size() == wishes_.vehicles) {
      for (std::size_t i = 0; i < parts_.size(); ++i)
        shares_[i].vehicles = parts_[i].wishes.origins.size();
      dealt_ = wishes_.vehicles;
    }
    // Nobody makes way while any area has an anchor to spare.
    for (const Care care : {Care::none, care_}) {
      if (dealt_ < wishes_.vehicles) deal(care);
    }
    for (std::size_t i = 0; i < parts_.size(); ++i) add_part(i);
    add_unused_nodes();
    if (dealt_ < wishes_.vehicles)
      whole_.problems.push_back(no_room_for_fleet(layout_, whole_, wishes_));
    return std::move(whole_);
  }

 private:
  struct Share {
    std::size_t vehicles = 0;
    std::size_t room = 0;
    std::size_t stations = 0;
  };

  SiteChoice choose_for(std::size_t part, std::size_t vehicles, Care care, bool stay) {
    SiteWishes& wishes = parts_[part].wishes;
    wishes.vehicles = vehicles;
    wishes.stay = stay;
    return parts_[part].in_the_whole(choose_in_one_area(parts_[part].layout, wishes, care));
  }

  /// Vehicles go where the scenario parks them. Then each area gets one, and the rest go in
  /// proportion to the stations.
  void deal(Care care) {
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const SiteChoice choice = choose_for(i, wishes_.vehicles, care, false);
      shares_[i].stations = choice.site.stations.size();
      shares_[i].room = choice.site.stations.empty() ? 0 : choice.room;
      if (!whole_.bottleneck) whole_.bottleneck = choice.bottleneck;
    }
    const auto give = [&](Share& share) {
      if (share.vehicles >= share.room || dealt_ == wishes_.vehicles) return false;
      ++share.vehicles;
      ++dealt_;
      return true;
    };
    const bool listed = wishes_.anchors == AnchorSource::listed;
    std::vector<std::size_t> named(parts_.size());
    for (const NodeId node : listed ? wishes_.listed_anchors : wishes_.starts) {
      const std::size_t i = part_of_[index_of(node)];
      if (i < parts_.size() && ++named[i] > shares_[i].vehicles) give(shares_[i]);
    }
    const auto need = [](const Share& share) {
      if (share.vehicles >= share.room) return -1.0;
      return share.vehicles == 0
                 ? HUGE_VAL
                 : static_cast<double>(share.stations) / static_cast<double>(share.vehicles);
    };
    while (give(*std::ranges::max_element(shares_, {}, need))) {
    }
  }

  void add_part(std::size_t i) {
    const std::size_t vehicles = shares_[i].vehicles;
    append_all(whole_.unused_marks, parts_[i].intruding);
    if (vehicles == 0) return;
    SiteChoice choice = choose_for(i, vehicles, care_, wishes_.stay);
    const Site& site = choice.site;
    const std::vector<NodeId>& slots = site.slots.empty() ? site.anchors : site.slots;
    const auto spare =
        slots.begin() + static_cast<std::ptrdiff_t>(std::min(vehicles, slots.size()));
    taken_.insert(taken_.end(), slots.begin(), spare);
    spare_.insert(spare_.end(), spare, slots.end());
    for (Problem& problem : choice.problems) {
      problem.message.insert(
          0, "in the area of " + name_of(layout_, parts_[i].originals.front()) + ", ");
    }
    append_all(whole_.site.anchors, site.anchors);
    append_all(whole_.site.stations, site.stations);
    append_all(whole_.problems, choice.problems);
    append_all(whole_.dropped_stations, choice.dropped_stations);
    append_all(whole_.unused_marks, choice.unused_marks);
    append_all(whole_.outside, choice.outside);
    append_all(whole_.cut_off, choice.cut_off);
    whole_.room += choice.room;
    whole_.anchored_room += choice.anchored_room;
  }

  /// Accounts for the areas with no vehicle, and puts the vehicles' own places first.
  void add_unused_nodes() {
    std::vector<bool> wanted(layout_.nodes.size());
    for (const NodeId node : wishes_.stations.value_or(std::vector<NodeId>()))
      wanted[index_of(node)] = true;
    for (std::size_t i = 0; i < part_of_.size(); ++i) {
      if (part_of_[i] < parts_.size() && shares_[part_of_[i]].vehicles > 0) continue;
      const LeftOut out{
          id_at<NodeId>(i),
          "is in a separate area, which no lane joins to the rest and which has no vehicle",
          {}};
      whole_.outside.push_back(out.node);
      if (wishes_.stations ? wanted[i] : layout_.nodes[i].station)
        whole_.dropped_stations.push_back(out);
      if (layout_.nodes[i].anchor) whole_.unused_marks.push_back(out);
    }
    const bool named = wishes_.anchors == AnchorSource::listed || !wishes_.starts.empty();
    if (wishes_.classes.size() > 1 && !named) {
      sort_by_vehicle(wishes_, taken_);  // Each area gets its share of each class.
    } else {
      sort_for_taking(layout_, wishes_, taken_);
    }
    append_all(taken_, spare_);
    Site& site = whole_.site;
    (taken_.size() > site.anchors.size() ? site.slots : site.anchors) = std::move(taken_);
  }

  const Layout& layout_;
  const SiteWishes& wishes_;
  std::vector<Part> parts_;
  Care care_;
  std::vector<Share> shares_;
  std::vector<std::size_t> part_of_;  ///< By node, or past the last part.
  std::size_t dealt_ = 0;
  std::vector<NodeId> taken_;  ///< Where the vehicles will stand.
  std::vector<NodeId> spare_;
  SiteChoice whole_;
};

}  // namespace

SiteChoice choose_in_areas(const Layout& layout, const SiteWishes& wishes, Care care) {
  if (bars_lanes(layout, wishes.classes)) return choose_for_classes(layout, wishes, care);
  std::vector<Part> parts = parts_in_use(layout, wishes);
  if (parts.empty()) return choose_in_one_area(layout, wishes, care);
  return AreaChoice(layout, wishes, std::move(parts), care).choose();
}

}  // namespace anchorsim::siting
