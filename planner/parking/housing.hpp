// One greedy pass: it houses the fleet a vehicle at a time, and takes places down a ranked list as
// it needs them.
//
// A pass does not depend on the size of the fleet but for where it stops. So if a fleet fits, every
// smaller one of the same proportions does.
#pragma once

#include "anchorsim/planner/parking/anchor_set.hpp"
#include "anchorsim/planner/parking/slot_set.hpp"

namespace anchorsim::parking {

/// What an area's places leave to be desired, the gravest first.
enum Lack : std::uint8_t {
  no_station,  ///< Stations are wanted, and none is served.
  classes_without_charger,
  stations_lost_for_chargers,  ///< Named places may cost any. They count only beside chargers.
  classes_without_spare,       ///< A place to go to when they give a charger up.
  chargers_unused,
  no_staying,  ///< Vehicles should stay at stations, but the places are not open to all.
};
/// How much of each `Lack`.
using Shortfall = std::array<std::size_t, no_staying + 1>;

struct AreaHousing {
  std::shared_ptr<AnchorSet> anchors;  ///< Passes that make way share those of an earlier pass.
  std::shared_ptr<SlotSet> slots;      ///< Null unless slots were tried.
  bool makes_way = false;
  std::size_t vehicles = 0;
  std::vector<std::size_t> by_class;
  Classes classes;    ///< Those that have any.
  Matching matching;  ///< Of the vehicles to the anchors.
  Shortfall shortfall{};

  std::span<const Place> places() const { return makes_way ? slots->places() : anchors->places(); }
};

struct Housing {
  std::vector<AreaHousing> areas;
  std::size_t housed = 0;
  std::optional<ClassId> left_over;  ///< The class of the first vehicle that did not fit.
  bool wants_room = false;           ///< More places would house more, or lessen a shortfall.
};

/// Where a pass gets each area's places from.
struct PlaceSource {
  std::function<std::shared_ptr<AnchorSet>(std::size_t area)> anchors;
  std::function<std::shared_ptr<SlotSet>(std::size_t area)> slots;  ///< Empty: nobody makes way.
};

/// `order` has the class of each vehicle in turn. Vehicles make way only where no area has an
/// anchor for them, or where that lessens a shortfall.
Housing house_fleet(const SiteGraph& site, std::span<const ClassId> order,
                    const PlaceSource& source);

}  // namespace anchorsim::parking
