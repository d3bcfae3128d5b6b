#include "anchorsim/planner/parking/deal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "anchorsim/planner/parking/area_choice.hpp"
#include "anchorsim/planner/parking/mix.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

std::vector<NodeId> marks_on(const Terrains& site) {
  std::vector<NodeId> marks;
  if (site.all.empty() || site.wishes.anchors == AnchorSource::listed) return marks;
  for (std::size_t i = 0; i < site.layout.nodes.size(); ++i) {
    const auto node = id_at<NodeId>(i);
    if (site.layout[node].anchor && site.holds(node) && !site.all.front().ground.barred(node)) {
      marks.push_back(node);
    }
  }
  return marks;
}

/// Those that a class with batteries can drive to.
std::set<NodeId> chargers_on(const Terrains& site) {
  std::set<NodeId> chargers;
  for (const Posting& posting : site.postings) {
    if (!site.wishes.classes[index_of(posting.id)].battery) continue;
    const std::vector<NodeId>& own = site.all[posting.terrain].ground.chargers();
    chargers.insert(own.begin(), own.end());
  }
  return chargers;
}

std::vector<NodeId> anchors_insisted_on(const Terrains& site, Tactics tactics) {
  const SiteWishes& wishes = site.wishes;
  std::vector<NodeId> nodes = wishes.anchors == AnchorSource::listed ? wishes.listed_anchors
                              : tactics.marks == Tactics::Marks::win ? marks_on(site)
                                                                     : std::vector<NodeId>();
  for (const NodeId node : wishes.added_anchors) {
    if (std::ranges::count(nodes, node) == 0) nodes.push_back(node);
  }
  std::erase_if(nodes, [&](NodeId node) {
    return !site.holds(node) || site.all.front().ground.removed(node);
  });
  return nodes;
}

}  // namespace

Deal::Deal(const Terrains& site, Tactics tactics)
    : site_(site),
      tactics_(tactics),
      parking_(site, anchors_insisted_on(site, tactics), tactics.packing),
      allotment_(site.postings.size(), site.layout.nodes.size()),
      vehicles_(site.postings.size()),
      lacks_spare_(site.postings.size()) {
  if (tactics.marks == Tactics::Marks::win && tops_up(site.wishes) && !parking_.tolerable()) {
    left_over_ = order_of_growth(site.wishes).front();
    return;
  }
  const std::set<NodeId> chargers = chargers_on(site);
  parking_.take_marks({chargers.begin(), chargers.end()});
  if (tactics.marks == Tactics::Marks::give_way) parking_.take_marks(marks_on(site));
  deal_fleet();
  if (!left_over_) find_spares();
}

void Deal::deal_fleet() {
  const SiteWishes& wishes = site_.wishes;
  std::vector<std::size_t> number{0};  // By class, that of its next vehicle.
  for (const Fleet& each : wishes.classes) number.push_back(number.back() + each.count);
  const bool given = wishes.origins.size() == wishes.vehicles && number.back() == wishes.vehicles;
  for (const ClassId id : order_of_growth(wishes)) {
    const std::vector<std::size_t> postings = postings_for(
        id, given ? std::optional(wishes.origins[number[index_of(id)]++]) : std::nullopt);
    auto found = std::ranges::find_if(postings, [&](std::size_t i) { return find_anchor(i); });
    const bool anchored = found != postings.end();
    if (!anchored) found = std::ranges::find_if(postings, [&](auto i) { return find_slot(i); });
    if (found == postings.end()) {
      left_over_ = id;
      return;
    }
    ++vehicles_[*found];
    const std::uint32_t piece = piece_of(*found);
    if (anchored_room_ == room_++ &&
        (anchored || vehicles_in(piece) <= commons_.at(piece).anchored_room)) {
      ++anchored_room_;
    }
  }
}

/// Each area of the class gets one vehicle, and the rest go in proportion to the stations.
std::vector<std::size_t> Deal::postings_for(ClassId id, std::optional<NodeId> origin) const {
  std::vector<std::size_t> postings;
  for (std::size_t i = 0; i < vehicles_.size(); ++i) {
    if (site_.postings[i].id != id) continue;
    if (!origin || site_.piece[index_of(*origin)] == piece_of(i)) postings.push_back(i);
  }
  const auto need = [&](std::size_t i) {
    const std::size_t stations = site_.all[site_.postings[i].terrain].stations.size();
    return std::pair(vehicles_in(piece_of(i)) == 0,
                     vehicles_[i] == 0
                         ? HUGE_VAL
                         : static_cast<double>(stations) / static_cast<double>(vehicles_[i]));
  };
  std::stable_sort(postings.begin(), postings.end(),
                   [&](std::size_t a, std::size_t b) { return need(a) > need(b); });
  return postings;
}

bool Deal::find_anchor(std::size_t posting) {
  if (commons_.contains(piece_of(posting))) return false;
  const auto take = [&] {
    for (; offered_ < parking_.anchors().size(); ++offered_) {
      const JointParking::Anchor& anchor = parking_.anchors()[offered_];
      for (std::size_t i = 0; i < vehicles_.size(); ++i) {
        if (anchor.usable[site_.postings[i].terrain]) allotment_.offer(i, anchor.node);
      }
    }
    return allotment_.take(posting);
  };
  if (take()) return true;
  if (!tops_up(site_.wishes)) return false;
  if (parking_.top_up(site_.postings[posting].terrain)) return take();
  // Another class may hold a place that this one could use, and have room for one elsewhere.
  for (std::size_t i = 0; i < site_.all.size(); ++i) {
    if (site_.all[i].piece == piece_of(posting) && parking_.top_up(i) && take()) return true;
  }
  return false;
}

bool Deal::find_slot(std::size_t posting) {
  if (tactics_.care == Care::none) return false;
  const std::uint32_t piece = piece_of(posting);
  if (!commons_.contains(piece)) {
    use_common_lanes(piece);
    if (commons_.at(piece).room <= vehicles_in(piece)) {
      commons_.erase(piece);
      return false;
    }
    parking_.keep_off(piece);
  }
  return vehicles_in(piece) < commons_.at(piece).room;
}

/// Whoever can stand on a charger that others need must have somewhere else to go, unless there is
/// a charger for everyone.
void Deal::find_spares() {
  const std::set<NodeId> needed = chargers_on(site_);
  for (std::size_t i = 0; i < vehicles_.size(); ++i) {
    if (vehicles_[i] == 0) continue;
    const std::size_t chargers = std::ranges::count_if(parking_.anchors(), [&](const auto& anchor) {
      return anchor.usable[site_.postings[i].terrain] && needed.contains(anchor.node);
    });
    lacks_spare_[i] = chargers > 0 && chargers < vehicles_in(piece_of(i)) && !find_anchor(i);
  }
}

std::uint32_t Deal::piece_of(std::size_t posting) const {
  return site_.all[site_.postings[posting].terrain].piece;
}

std::size_t Deal::vehicles_in(std::uint32_t piece) const {
  std::size_t count = 0;
  for (std::size_t i = 0; i < vehicles_.size(); ++i) {
    if (piece_of(i) == piece) count += vehicles_[i];
  }
  return count;
}

std::vector<NodeId> Deal::anchors_in(std::uint32_t piece) const {
  std::vector<NodeId> nodes;
  for (const JointParking::Anchor& anchor : parking_.anchors()) {
    if (site_.piece[index_of(anchor.node)] == piece) nodes.push_back(anchor.node);
  }
  return nodes;
}

/// A class with no battery starts on a charger only if it must.
std::vector<NodeId> Deal::anchors_of(std::size_t posting) const {
  std::vector<NodeId> anchors = allotment_.places_of(posting);
  if (!site_.wishes.classes[index_of(site_.postings[posting].id)].battery) {
    std::stable_partition(anchors.begin(), anchors.end(),
                          [&](NodeId node) { return !site_.layout[node].charger; });
  }
  return anchors;
}

std::vector<std::uint32_t> Deal::pieces_to_improve(
    const std::vector<LeftOut>& dropped_stations) const {
  std::set<NodeId> unused = chargers_on(site_);
  for (const JointParking::Anchor& anchor : parking_.anchors()) unused.erase(anchor.node);
  std::set<std::uint32_t> pieces;
  for (const LeftOut& station : dropped_stations) {
    if (site_.wishes.has_batteries() && site_.holds(station.node)) unused.insert(station.node);
  }
  for (const NodeId node : unused) pieces.insert(site_.piece[index_of(node)]);
  for (std::size_t i = 0; i < vehicles_.size(); ++i) {
    if (lacks_spare_[i] || site_.wishes.stay) pieces.insert(piece_of(i));
  }
  std::erase_if(pieces, [&](auto each) { return commons_.contains(each) || !vehicles_in(each); });
  return {pieces.begin(), pieces.end()};
}

SiteChoice Deal::choice() const {
  SiteChoice whole{.room = room_, .anchored_room = anchored_room_};
  std::vector<std::vector<NodeId>> homes(site_.wishes.classes.size());
  std::vector<NodeId> places;
  std::set<std::uint32_t> pieces;
  for (const Terrain& terrain : site_.all) pieces.insert(terrain.piece);
  for (const std::uint32_t piece : pieces) {
    if (vehicles_in(piece) == 0 && !left_over_) continue;
    const auto common = commons_.find(piece);
    SiteChoice part{.site = {.anchors = anchors_in(piece)}};
    if (common != commons_.end()) part = choose_on(common->second, vehicles_in(piece));
    const std::vector<NodeId>& slots =
        part.site.slots.empty() ? part.site.anchors : part.site.slots;
    std::size_t next = 0;
    for (std::size_t i = 0; i < vehicles_.size(); ++i) {
      if (piece_of(i) != piece) continue;
      const std::vector<NodeId> own = common == commons_.end() ? anchors_of(i) : slots;
      if (common == commons_.end()) next = 0;
      for (std::size_t k = 0; k < vehicles_[i] && next < own.size(); ++k) {
        homes[index_of(site_.postings[i].id)].push_back(own[next++]);
      }
    }
    std::ranges::copy(slots, std::back_inserter(places));
    std::ranges::copy(part.site.anchors, std::back_inserter(whole.site.anchors));
    std::ranges::copy(part.problems, std::back_inserter(whole.problems));
    std::ranges::copy_if(
        part.unused_marks, std::back_inserter(whole.unused_marks),
        [&](const LeftOut& mark) { return !parking_.refused().contains(mark.node); });
  }
  for (const auto& [node, mark] : parking_.refused()) whole.unused_marks.push_back(mark);

  std::vector<NodeId> ordered;
  for (const std::vector<NodeId>& own : homes) std::ranges::copy(own, std::back_inserter(ordered));
  const std::set<NodeId> taken(ordered.begin(), ordered.end());
  std::ranges::copy_if(places, std::back_inserter(ordered),
                       [&](NodeId place) { return !taken.contains(place); });
  (ordered.size() > whole.site.anchors.size() ? whole.site.slots : whole.site.anchors) = ordered;
  if (left_over_) whole.problems = {no_room_for(*left_over_, whole)};
  return whole;
}

Problem Deal::no_room_for(ClassId id, const SiteChoice& choice) const {
  const std::string name = in_quotes(site_.wishes.classes[index_of(id)].name);
  if (std::ranges::count(site_.postings, id, &Posting::id) == 0) {
    return {fmt::format("class {} has no lanes {}that lead somewhere and back; see `only` on the "
                        "layout's lanes",
                        name, site_.wishes.origins.empty() ? "" : "where it starts "),
            {}};
  }
  std::size_t count = 0;
  for (std::size_t i = 0; i < vehicles_.size(); ++i) {
    if (site_.postings[i].id == id) count += vehicles_[i];
  }
  return {fmt::format("too few anchors for class {}: on the lanes open to it there is room for {} "
                      "beside the other classes, at a buffer of {} m; lower its count, {}",
                      name, count_of(count, "vehicle"), site_.wishes.buffer,
                      tops_up(site_.wishes) ? "add parking places, or open more lanes to it"
                                            : "add anchors, or set layout.anchors to auto"),
          choice.site.anchors};
}

}  // namespace anchorsim::siting
