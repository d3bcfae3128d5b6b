// The vehicles: how many, how fast, how far apart and where they start.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "anchorsim/models/footprint.hpp"
#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"
#include "anchorsim/models/timetable.hpp"
#include "anchorsim/models/tour.hpp"

namespace anchorsim {

/// A place on the layout: the node `from`, or the fraction `at` of the lane from there to `to`.
struct Start {
  NodeId from{};
  NodeId to{};
  double at = 0;
};

enum class Placement {
  anchors,  ///< On the site's first anchors, in order.
  random,   ///< On nodes drawn so that the fleet can be anchored.
  given,    ///< At Fleet::starts.
};

/// In watts and watt-hours. A vehicle charges whenever it stands on a charger and is neither
/// handling nor turning. Its charge stays from 0 to the capacity, and it drives on when flat.
struct Battery {
  /// The shares between which a battery works, unless the charging rule is given others.
  static constexpr double usual_low = 0.2;
  static constexpr double usual_full = 0.9;

  double capacity = 0;
  double driving = 0;   ///< Drawn while moving or turning.
  double standing = 0;  ///< Drawn otherwise, except while charging.
  double charging = 0;  ///< Gained while charging.
  double start = 1;     ///< As a share of the capacity, at time 0.
  /// If set, the vehicles' charges are spread evenly from `start` down to this, and stay as they
  /// are until the first demand is released.
  std::optional<double> spread_to;
  double per_metre =
      0;               ///< Watt-hours drawn for each metre of the drawn lanes, on top of `driving`.
  double reserve = 0;  ///< The share of the capacity that no demand may eat into.

  /// The shares at which a vehicle goes to charge, and up to which it does.
  struct Range {
    double low = 0;
    double full = 0;
  };
  /// The range that a charging rule asks for, raised where the reserve needs that. A vehicle must
  /// set off above its reserve to reach a charger with it.
  Range working_range(double low, double full) const {
    const double least = std::min(1.2 * reserve, (1 + reserve) / 2);
    return least <= low ? Range{low, full} : Range{least, std::max(full, (1 + least) / 2)};
  }
  /// The watts drawn while moving at this speed.
  double driving_at(double speed) const { return driving + 3600 * per_metre * speed; }
};

/// A fleet, or one class of it. In a fleet with classes, `count` is their sum, `buffer` is their
/// largest, `placement` and `starts` are for all, and the other values are the first class's.
struct Fleet {
  static constexpr std::size_t max_count = 20'000;
  static constexpr std::size_t max_capacity = 100;
  static constexpr std::size_t max_classes = 64;

  std::size_t count = 1;
  double speed = 1;   ///< Metres a second.
  double buffer = 1;  ///< The least distance between centres. Exactly this much is allowed.
  Time load_time;
  Time unload_time;
  Placement placement = Placement::anchors;
  std::vector<Start> starts;

  std::optional<double> acceleration;  ///< Metres a second squared. Absent: unlimited.
  std::optional<double> deceleration;  ///< Absent: the acceleration.
  std::optional<double> turn_speed;    ///< Degrees a second, on the spot. Absent: unlimited.
  /// The sharpest bend, in degrees, that is taken without a stop, once any limit above is set.
  double corner_angle = 15;
  bool reverse = false;                ///< Either end may lead, so going back needs no turn.
  std::optional<double> speed_loaded;  ///< Absent: `speed`.

  std::optional<Battery> battery;
  std::string name;            ///< Of a class.
  std::vector<Fleet> classes;  ///< Set by `fleet_of`. Vehicles are numbered through them in order.

  /// Set by `set_footprint`. Absent: a disc whose diameter is the buffer, and which heeds no wall.
  std::optional<Footprint> footprint;
  std::optional<Footprint> footprint_loaded;  ///< Absent: `footprint`.
  std::optional<double> speed_reverse;        ///< The top speed backwards. Absent: as forwards.
  std::optional<double> max_turn;             ///< The most degrees that it turns in one stand.

  std::size_t capacity = 1;  ///< The most loads on board.
  std::optional<Tour> tour;  ///< The round that it drives. It then does no other work.

  bool has_tours() const {
    return std::ranges::any_of(all_classes(),
                               [](const Fleet& each) { return each.count > 0 && each.tour; });
  }
  /// How long it takes at a station to load, to unload or to call.
  Time handling_time(const Node& station, Event event) const {
    return event == Event::picked_up   ? station.load_time.value_or(load_time)
           : event == Event::delivered ? station.unload_time.value_or(unload_time)
           : event == Event::called    ? station.call_time
                                       : Time();
  }

  /// The buffer becomes the diameter of the circle in which it turns, plus its clearance.
  void set_footprint(const Footprint& empty, const std::optional<Footprint>& loaded = {}) {
    footprint = empty;
    footprint_loaded = loaded;
    const Footprint& other = loaded ? *loaded : empty;
    buffer =
        2 * std::max(empty.reach(), other.reach()) + std::max(empty.clearance, other.clearance);
  }
  /// Gives every class this buffer, in place of its own or its footprint.
  void make_discs(double diameter) {
    buffer = diameter;
    footprint = footprint_loaded = std::nullopt;
    for (Fleet& each : classes) each.make_discs(diameter);
  }
  /// What it covers, empty or loaded, whether or not it has a footprint.
  Footprint outline(bool loaded) const {
    return loaded && footprint_loaded ? *footprint_loaded
                                      : footprint.value_or(Footprint{.radius = buffer / 2});
  }
  bool is_round() const {
    return !footprint || (outline(false).points.empty() && outline(true).points.empty());
  }
  /// An ideal disc has none, and drives backwards as well as forwards.
  bool has_front() const { return has_motion_limits() || !is_round() || max_turn || speed_reverse; }
  bool may_reverse() const { return reverse || !has_front(); }
  bool has_footprints() const {
    return std::ranges::any_of(all_classes(),
                               [](const Fleet& each) { return each.count > 0 && each.footprint; });
  }

  /// The classes, or the fleet itself if it has none.
  std::span<const Fleet> all_classes() const {
    return classes.empty() ? std::span(this, 1) : std::span(classes);
  }
  const Fleet& operator[](ClassId id) const { return all_classes()[index_of(id)]; }
  ClassId class_of(VehicleId vehicle) const {
    std::size_t i = 0;
    for (std::size_t end = 0; i + 1 < classes.size(); ++i) {
      if (index_of(vehicle) < (end += classes[i].count)) break;
    }
    return id_at<ClassId>(i);
  }
  /// The values that hold for one vehicle.
  const Fleet& of(VehicleId vehicle) const { return (*this)[class_of(vehicle)]; }
  /// The share with which the vehicle's battery starts, or 1 if it has none.
  double first_charge(VehicleId vehicle) const {
    const Fleet& own = of(vehicle);
    if (!own.battery) return 1;
    std::size_t rank = index_of(vehicle);
    for (const Fleet* each = all_classes().data(); each != &own; ++each) rank -= each->count;
    const double range = own.battery->start - own.battery->spread_to.value_or(own.battery->start);
    return own.battery->start -
           range * (static_cast<double>(rank) + 0.5) / static_cast<double>(own.count);
  }
  bool has_batteries() const {
    return std::ranges::any_of(all_classes(), [](const Fleet& each) { return !!each.battery; });
  }

  /// Whether it stops at corners: an ideal vehicle starts, stops and turns at once.
  bool has_motion_limits() const { return acceleration || deceleration || turn_speed; }
};

/// The fleet that is made of these classes, of which there must be one or more. A class may have no
/// vehicles, and its buffer then does not count.
inline Fleet fleet_of(std::vector<Fleet> classes) {
  Fleet fleet = classes.at(0);
  fleet.name.clear();
  fleet.count = 0;
  for (const Fleet& each : classes) {
    if (each.count == 0) continue;
    fleet.buffer = fleet.count == 0 ? each.buffer : std::max(fleet.buffer, each.buffer);
    fleet.count += each.count;
  }
  fleet.classes = std::move(classes);
  return fleet;
}

/// "v1", "v2", ...
inline std::string name_of(VehicleId vehicle) {
  return std::string("v").append(std::to_string(index_of(vehicle) + 1));
}

/// The class whose tour serves the demand: the first that it may go with, and lies along.
inline std::optional<ClassId> tour_for(const Demand& demand, const Fleet& fleet,
                                       const Layout& layout) {
  for (std::size_t i = 0; i < fleet.all_classes().size() && !demand.vehicle; ++i) {
    const auto id = id_at<ClassId>(i);
    const std::optional<Tour>& tour = fleet[id].tour;
    if (tour && fleet[id].count > 0 && demand.vehicle_class.value_or(id) == id &&
        tour->span_of(demand, layout))
      return id;
  }
  return std::nullopt;
}

}  // namespace anchorsim
