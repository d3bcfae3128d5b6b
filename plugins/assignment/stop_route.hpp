// One vehicle's stops as a rule tries them out, and what a further demand would cost in them.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "anchorsim/planner/rules.hpp"

namespace anchorsim::builtin {

/// What it costs to deliver a demand at some time. Lower is better.
struct Stake {
  double weight = 1;  ///< For each second.
  double deadline = HUGE_VAL;

  /// Being late costs as much as an hour, and then ten times as much for each second.
  double at(double seconds) const {
    return weight * (seconds <= deadline ? seconds : seconds + 3600 + 9 * (seconds - deadline));
  }
};

/// A stop, in seconds from now. Only a delivery has a stake.
struct Visit {
  DemandId demand{};
  NodeId station{};
  int gain = 0;  ///< Of loads on board.
  double stay = 0;
  Stake stake{0};
};

/// A demand's stops for one class: its pickup and calls, which stay together, and its drop-off.
struct Errand {
  std::vector<Visit> first;
  Visit last;
  double first_seconds = 0;  ///< From the start of loading to the end of the last call.
};

struct Placing {
  double cost = HUGE_VAL;  ///< What it adds.
  std::size_t pickup = 0;  ///< As in an Insertion.
  std::size_t dropoff = 0;
};

/// Driving times between stations, which are asked for too often to go through the view each time.
class Legs {
 public:
  void begin(const View& view);
  /// HUGE_VAL if there is no way.
  double seconds(ClassId vehicle_class, NodeId from, NodeId to);

 private:
  struct Entry {
    std::uint64_t ends = ~std::uint64_t{0};
    ClassId vehicle_class{};
    float seconds = 0;
  };

  const View* view_ = nullptr;
  bool was_obstructed_ = false;
  std::vector<Entry> known_;  // Each has one place, by its hash.
};

class StopRoute {
 public:
  StopRoute(Legs& legs, const View& view, VehicleId vehicle, const StopList& list);

  VehicleId vehicle() const { return vehicle_; }
  ClassId vehicle_class() const { return class_; }
  std::span<const Visit> visits() const { return visits_; }
  /// The stakes of its deliveries, and a charge for the time that it is busy.
  double cost() const { return cost_; }

  void set_visits(std::vector<Visit> visits);
  /// The cheapest two places for the errand, if they add less than `bound`.
  Placing best_placing(const Errand& errand, double bound) const;
  void insert(const Errand& errand, const Placing& placing);
  void erase(DemandId demand);

  /// What each second of a vehicle's work costs, in seconds of one demand's service.
  double busy_weight = 0;

 private:
  double leg(NodeId from, NodeId to, bool loaded) const {
    return legs_->seconds(class_, from, to) * (loaded ? slowness_ : 1);
  }
  /// What it adds to put the visits from `begin` up to `end` so many seconds later.
  double delay_cost(std::size_t begin, std::size_t end, double seconds) const;

  /// The state before each visit, and after the last.
  struct Point {
    NodeId node{};
    double time = 0;
    std::size_t loads = 0;
    double weight_before = 0;
  };

  Legs* legs_;
  VehicleId vehicle_;
  ClassId class_;
  std::size_t capacity_;
  double slowness_;
  std::vector<Visit> visits_;
  std::vector<Point> points_;
  double cost_ = 0;
  bool has_deadlines_ = false;
};

}  // namespace anchorsim::builtin
