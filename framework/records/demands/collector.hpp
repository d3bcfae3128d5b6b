// The checks that demands get, whatever they are read from.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/records/demands/context.hpp"
#include "anchorsim/models/demand.hpp"

namespace anchorsim {

void set_ends(Demand& demand, const TripEnd& pickup, const TripEnd& dropoff);

/// Gathers one file's demands. Errors cite the line of the demand last begun.
class DemandCollector {
 public:
  DemandCollector(std::string file, const DemandContext& context);

  /// A demand to fill in before the next is begun. An empty id becomes "d" and its number from 1.
  Demand& begin(std::size_t line, std::string_view id);

  TripEnd end(Handles which, std::string_view name) const;
  /// `key` is for the message.
  Time time(std::string_view key, double seconds) const;
  VehicleId vehicle(std::string_view name) const;

  /// Refuses a repeated id, and sorts by release.
  std::vector<Demand> finish() &&;

 private:
  [[noreturn]] void fail(std::string_view message) const;
  void refuse_repeated_ids() const;

  std::string file_;
  const DemandContext& context_;
  std::vector<Demand> demands_;
  std::vector<std::size_t> lines_;
};

}  // namespace anchorsim
