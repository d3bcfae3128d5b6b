// Makes choices again when their reasons change: when a vehicle breaks down, or a lane closes.
#pragma once

#include <span>

#include "anchorsim/planner/dispatch/work_sequencer.hpp"

namespace anchorsim {

class ChoiceReviser {
 public:
  ChoiceReviser(Schedule& schedule, Router& router, Ledger& ledger, WorkSequencer& work)
      : schedule_(schedule), router_(router), ledger_(ledger), work_(work) {}

  /// Gives back the work that these vehicles have not loaded. If there is a new obstacle, it also
  /// revises each vehicle, station, charger and parking place that lies behind one. Returns whether
  /// the rules should be asked.
  bool revise(std::span<const VehicleId> long_stopped);

 private:
  /// How much longer the drive takes for the obstacles, if it begins then and there.
  Time delay(VehicleId vehicle, Whereabouts from, NodeId to) const;
  void revise_dropoff(VehicleId vehicle);
  void revise_pending(VehicleId vehicle);
  void revise_end(VehicleId vehicle);

  Schedule& schedule_;
  Router& router_;
  Ledger& ledger_;
  WorkSequencer& work_;
};

}  // namespace anchorsim
