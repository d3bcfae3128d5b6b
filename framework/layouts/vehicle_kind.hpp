// Vehicles as a user's own files describe them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

/// The places are names in the layout, and empty where the file gives none.
struct ListedVehicle {
  std::string name;
  std::string start;
  std::string charger;
};

/// Where a vehicle goes when it has no more work.
enum class Finish : std::uint8_t { stay, park, charge };

/// Vehicles that are alike, in a scenario's units. What the file does not say is absent.
struct VehicleKind {
  std::string name;
  std::vector<ListedVehicle> vehicles;
  std::optional<std::string> graph;  ///< The one that they drive on.
  std::optional<double> buffer;
  std::optional<Footprint> footprint;  ///< In place of a buffer.
  std::optional<Footprint> footprint_loaded;
  std::optional<double> speed;
  std::optional<double> speed_loaded;
  std::optional<double> speed_reverse;
  std::optional<double> acceleration;
  std::optional<double> deceleration;
  std::optional<double> turn_speed;
  std::optional<double> corner_angle;
  std::optional<bool> reverse;
  std::optional<double> load_time;
  std::optional<double> unload_time;
  std::optional<Battery> battery;
  /// The shares of the capacity at which they go to charge, and leave again.
  std::optional<double> low;
  std::optional<double> full;
  std::optional<Finish> finish;
  std::vector<std::string> remarks;  ///< How the values were arrived at, in a sentence each.
};

constexpr std::size_t max_fleet_config_bytes = std::size_t{4} << 20U;

/// An Open-RMF fleet configuration or a VDA 5050 factsheet. `text` is UTF-8, and `name` stands for
/// it in messages. Throws InputError.
VehicleKind read_fleet_file(std::string_view text, const std::string& name);

}  // namespace anchorsim
