// Sends the classes that have a tour on their rounds, with the loads that are ready for them.
#pragma once

#include "anchorsim/planner/dispatch/work_sequencer.hpp"

namespace anchorsim {

/// A round is planned as it leaves, like any other work. So it never waits for a load, and the
/// guarantee holds. No rule sees its demands.
class Tours {
 public:
  /// `chargers` is null if no vehicle has a battery. Throws InputError if a class cannot make all
  /// the stops of its tour.
  Tours(const Schedule& schedule, Ledger& ledger, WorkSequencer& work, Chargers* chargers);

  void add(ClassId tour, DemandId demand) { lines_[index_of(tour)].ready.push_back(demand); }
  bool has_work() const;
  /// Sends off each round that is due and has a vehicle.
  void serve();
  /// When the next round is due, or a vehicle comes free for a late one.
  Time next_decision() const { return next_decision_; }
  std::span<const Round> rounds() const { return rounds_; }

 private:
  struct Line {
    std::vector<VehicleId> vehicles;  // None unless the class has a tour.
    std::vector<DemandId> ready;
    Time due;
  };

  bool try_to_send(Line& line, VehicleId vehicle);

  const World& world_;
  const Schedule& schedule_;
  Ledger& ledger_;
  WorkSequencer& work_;
  Chargers* chargers_;
  std::vector<Line> lines_;  // By class.
  std::vector<Round> rounds_;
  Time next_decision_ = Time::forever();
};

}  // namespace anchorsim
