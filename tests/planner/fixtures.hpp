// Small sites, and a fleet driven by the dispatcher alone, for the planner's tests.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "anchorsim/planner/dispatcher.hpp"

namespace anchorsim::test {

/// A letter is a node with that id, a digit an anchor, and "+" a junction. "-" and "|" join them
/// both ways, and ">", "<", "^" or "v" on the way makes that one-way. A character is a metre.
/// Letters are the stations.
Site draw(const std::vector<std::string>& rows);

NodeId node_named(const Site& site, const std::string& id);

/// A few nodes at whole metres on a small lattice, with arcs along it: some one-way, some slow,
/// some that pass over nodes and cross other arcs. It need not be connected.
Layout random_lattice(Random& random);

/// Checks `property` on `count` random streams, seeded by RapidCheck, which prints a failing seed.
void for_many_seeds(int count, const std::function<void(Random&)>& property);

/// Requires that the order changes only what is still to come.
void apply_order(const Order& order, Time now, TimePath& path);

struct Situation {
  explicit Situation(const std::vector<std::string>& rows) : site(draw(rows)) {
    fleet.count = site.anchors.size();
  }

  /// Demands must be added in order of release.
  Demand& add(double release, const std::string& pickup, const std::string& dropoff);
  /// Pinned to vehicle number `vehicle`, from 1.
  void pin(std::size_t vehicle, double release, const std::string& pickup,
           const std::string& dropoff);
  void start_at(const std::vector<std::string>& nodes);

  /// Runs to the end, and requires that the verifier finds nothing.
  void run();

  double delivered(std::size_t demand) const { return event(Event::delivered, demand).second; }
  double picked_up(std::size_t demand) const { return event(Event::picked_up, demand).second; }
  std::string carrier(std::size_t demand) const { return event(Event::delivered, demand).first; }
  std::string parked_at(std::size_t vehicle) const;

  Site site;
  Fleet fleet;
  PlannerOptions options;
  std::vector<Demand> demands;
  std::function<Decision(const View&)> assignment;  ///< If set, in place of the options' rule.
  std::uint64_t seed = 1;

  Timetable timetable;
  std::optional<double> min_separation;

 private:
  std::pair<std::string, double> event(Event kind, std::size_t demand) const;
};

}  // namespace anchorsim::test
