#include "anchorsim/planner/parking/housing.hpp"

#include <algorithm>
#include <cmath>

namespace anchorsim::parking {
namespace {

class GreedyPass {
 public:
  GreedyPass(const SiteGraph& site, const PlaceSource& source) : site_(site), source_(source) {
    for (std::size_t i = 0; i < site.areas.size(); ++i) {
      result_.areas.push_back({.anchors = source.anchors(i)});
      result_.areas.back().by_class.resize(site.classes.size());
    }
  }

  Housing run(std::span<const ClassId> order) {
    for (const ClassId id : order) {
      if (house(id)) continue;
      result_.left_over = id;
      result_.wants_room = true;
      break;
    }
    for (std::size_t i = 0; i < site_.areas.size(); ++i) {
      if (result_.areas[i].vehicles > 0) lessen_shortfall(i);
    }
    return std::move(result_);
  }

 private:
  bool house(ClassId id) {
    const std::vector<std::size_t> areas = areas_for(id);
    auto found = std::ranges::find_if(areas, [&](std::size_t i) {
      return !result_.areas[i].makes_way && find_anchor(i, id, result_.areas[i].matching);
    });
    if (found == areas.end()) {
      found = std::ranges::find_if(
          areas, [&](std::size_t i) { return find_slots(i, result_.areas[i].vehicles + 1); });
      if (found == areas.end()) return false;
      result_.areas[*found].makes_way = true;
    }
    ++result_.areas[*found].vehicles;
    ++result_.areas[*found].by_class[index_of(id)];
    result_.areas[*found].classes.set(index_of(id));
    ++result_.housed;
    return true;
  }

  /// The areas that the class's next vehicle may go to, the best first. It goes where the scenario
  /// starts or parks it. Otherwise each area gets one, and the rest go in proportion to the
  /// stations.
  std::vector<std::size_t> areas_for(ClassId id) const {
    const SiteWishes& wishes = site_.wishes;
    const bool bound = wishes.origins.size() == wishes.vehicles;
    const std::vector<NodeId>& named = bound ? wishes.origins : wishes.taken_first();
    std::size_t number = 0;
    for (const AreaHousing& area : result_.areas) number += area.by_class[index_of(id)];
    const bool is_numbered =
        site_.classes.size() == 1 || number < site_.classes[index_of(id)].count;
    for (std::size_t i = 0; i < index_of(id); ++i) number += site_.classes[i].count;
    const std::optional<std::size_t> wished =
        is_numbered && number < named.size() ? site_.area_of(named[number]) : std::nullopt;

    std::vector<std::size_t> areas;
    for (std::size_t i = 0; i < site_.areas.size(); ++i) {
      if (site_.areas[i].graph_of(id) == nullptr) continue;
      if (bound && wished == i) return {i};
      areas.push_back(i);
    }
    std::ranges::stable_sort(areas, std::greater<>(), [&](std::size_t i) {
      const auto stations = static_cast<double>(site_.areas[i].graph_of(id)->stations.size());
      const auto vehicles = static_cast<double>(result_.areas[i].by_class[index_of(id)]);
      return std::tuple(wished == i, result_.areas[i].vehicles == 0,
                        vehicles == 0 ? HUGE_VAL : stations / vehicles);
    });
    return areas;
  }

  bool find_anchor(std::size_t i, ClassId id, Matching& matching) {
    AnchorSet& anchors = *result_.areas[i].anchors;
    if (site_.areas.size() > 1 && anchors.serves_nothing()) return false;
    const auto take = [&] { return matching.take(anchors.places(), id); };
    if (take() || (anchors.grow(*site_.areas[i].graph_of(id)) && take())) return true;
    // Another class may hold a place that this one could use, and have room for one elsewhere.
    return std::ranges::any_of(site_.areas[i].graphs, [&](const ClassGraph& graph) {
      return anchors.grow(graph) && take();
    });
  }

  /// Whether the area has or can get slots for this many vehicles, and one to stay empty.
  bool find_slots(std::size_t i, std::size_t vehicles) {
    std::shared_ptr<SlotSet>& slots = result_.areas[i].slots;
    if (!slots && source_.slots) slots = source_.slots(i);
    while (slots && slots->places().size() <= vehicles && slots->grow(site_.areas[i].shared())) {
    }
    return slots && slots->places().size() > vehicles;
  }

  /// Looks for spare anchors, and then makes way if that leaves less to be desired.
  void lessen_shortfall(std::size_t i) {
    AreaHousing& area = result_.areas[i];
    area.shortfall = shortfall_of(i);
    if (result_.left_over || area.makes_way || area.shortfall == Shortfall{}) return;
    if (!source_.slots) {
      result_.wants_room = result_.wants_room || area.shortfall[classes_without_spare] > 0;
    } else if (!find_slots(i, area.vehicles)) {
      result_.wants_room = true;
    } else {
      area.makes_way = true;
      const Shortfall on_slots = shortfall_of(i);
      area.makes_way = on_slots < area.shortfall;
      area.shortfall = std::min(area.shortfall, on_slots);
    }
  }

  Shortfall shortfall_of(std::size_t i) {
    const AreaGraph& graphs = site_.areas[i];
    AreaHousing& area = result_.areas[i];
    Shortfall lack{};
    if (!area.makes_way) {
      lack[no_station] = area.anchors->serves_nothing() ? 1 : 0;
      lack[stations_lost_for_chargers] =
          graphs.chargers.empty() ? 0 : area.anchors->stations_lost();
    }
    if (area.vehicles == 1) return lack;  // It is in nobody's way, so it can stand anywhere.

    const std::vector<bool> is_charger = flags_of(site_.layout, graphs.chargers);
    std::vector<Classes> chargers;
    for (const Place& place : area.places()) {
      if (is_charger[index_of(place.node)]) chargers.push_back(place.classes);
      const bool shared = graphs.shared().may_rest[index_of(place.node)] &&
                          place.classes == graphs.shared().classes;
      if (site_.wishes.stay && !shared) lack[no_staying] = 1;
    }
    lack[chargers_unused] = graphs.chargers.size() - chargers.size();
    for (std::size_t k = 0; k < site_.classes.size() && !graphs.chargers.empty(); ++k) {
      if (area.by_class[k] == 0) continue;
      const auto id = id_at<ClassId>(k);
      const std::size_t own =
          std::ranges::count_if(chargers, [&](const Classes& users) { return users[k]; });
      if (own == 0 && site_.classes[k].battery &&
          !nodes_where(graphs.chargers, graphs.graph_of(id)->may_rest).empty()) {
        ++lack[classes_without_charger];
      }
      if (own == 0 || own >= area.vehicles || area.makes_way || result_.left_over) continue;
      if (Matching one_more = area.matching; !find_anchor(i, id, one_more))
        ++lack[classes_without_spare];
    }
    return lack;
  }

  const SiteGraph& site_;
  const PlaceSource& source_;
  Housing result_;
};

}  // namespace

Housing house_fleet(const SiteGraph& site, std::span<const ClassId> order,
                    const PlaceSource& source) {
  return GreedyPass(site, source).run(order);
}

}  // namespace anchorsim::parking
