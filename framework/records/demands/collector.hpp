// The checks that demands get, whatever they are read from.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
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

  /// Has the demand wait for the delivery of the one with this id, unless that is empty.
  void follow(std::string_view after, std::optional<double> delay);

  /// Refuses a repeated id, and an `after` that is unknown or goes round in a circle. Then sorts by
  /// release.
  std::vector<Demand> finish() &&;

 private:
  [[noreturn]] void fail(std::string_view message) const;
  /// Returns each demand's position, by its id.
  std::unordered_map<std::string, std::size_t> refuse_repeated_ids() const;
  void link_followers(const std::unordered_map<std::string, std::size_t>& positions);

  std::string file_;
  const DemandContext& context_;
  std::vector<Demand> demands_;
  std::vector<std::size_t> lines_;
};

}  // namespace anchorsim
