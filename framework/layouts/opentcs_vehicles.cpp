#include "anchorsim/framework/layouts/opentcs_vehicles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/opentcs_routing.hpp"
#include "anchorsim/framework/layouts/shapes.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::opentcs {
namespace {

Element property_of(Element vehicle, const char* name) {
  return vehicle.find_child_by_attribute("property", "name", name);
}

/// The size of a value in thousandths, as openTCS gives lengths and times. It writes 0 for unset.
std::optional<double> thousandths(const Document& document, Element element, const char* key) {
  const double value = std::abs(document.metres(element, {key}).value_or(0));
  if (value == 0) return std::nullopt;
  if (value < 0.001 || value > 500) {
    document.fail(element, fmt::format("a vehicle's \"{}\" must be from 1 to 500000, not {}", key,
                                       in_quotes(element.attribute(key).value())));
  }
  return value;
}

void read_vehicle_size(const Document& document, Element vehicle, VehicleKind& kind) {
  const Element box = vehicle.child("boundingBox");
  const std::optional<double> length = thousandths(document, box ? box : vehicle, "length");
  if (!length) return;
  const std::optional<double> width = thousandths(document, box, "width");
  if (!width) {
    kind.buffer = length;
    kind.remarks.emplace_back("The buffer is its length, as the file gives no width.");
    return;
  }
  // The offset leads from the middle of the box to the point that follows the path.
  const auto centre = [&](const char* key) { return 0 - document.metres(box, {key}).value_or(0); };
  kind.footprint =
      rectangle_about({centre("referenceOffsetX"), centre("referenceOffsetY")}, *length, *width);
  if (const std::optional<std::string> fault = make_simple_polygon(kind.footprint->points))
    document.fail(box, "the bounding box " + *fault);
}

void read_energy_levels(Element vehicle, VehicleKind& kind) {
  const auto share = [&](const char* key) { return vehicle.attribute(key).as_int() / 100.0; };
  const double low = share("energyLevelCritical");
  // Many files have these two the wrong way round.
  const double full =
      std::max(share("energyLevelFullyRecharged"), share("energyLevelSufficientlyRecharged"));
  if (low <= 0 || low >= full || full > 1) return;
  kind.low = low;
  kind.full = full;
}

double operating_time(const Document& document, Element vehicle) {
  constexpr double standard = 5;  // That of openTCS's own simulated vehicles.
  constexpr double day = 86'400;
  const Element property = property_of(vehicle, "loopback:operatingTime");
  const std::string_view text = trimmed(property.attribute("value").value());
  if (text.empty()) return standard;
  const double seconds = document.metres(property, {"value"}).value_or(standard);
  if (seconds < 0 || seconds > day) {
    document.fail(property, "loopback:operatingTime must be from 0 to a day in milliseconds, not " +
                                in_quotes(text));
  }
  return seconds;
}

VehicleKind kind_of(const Document& document, Element vehicle) {
  VehicleKind kind;
  read_vehicle_size(document, vehicle, kind);
  read_energy_levels(vehicle, kind);
  kind.speed = thousandths(document, vehicle, "maxVelocity");
  if (vehicle.attribute("maxReverseVelocity")) {
    const std::optional<double> backwards = thousandths(document, vehicle, "maxReverseVelocity");
    kind.reverse = backwards.has_value();
    if (backwards != kind.speed) kind.speed_reverse = backwards;
  }
  const auto simulated = [&](const char* name) {
    return thousandths(document, property_of(vehicle, name), "value");
  };
  kind.acceleration = simulated("loopback:acceleration");
  kind.deceleration = simulated("loopback:deceleration");
  kind.load_time = kind.unload_time = operating_time(document, vehicle);
  return kind;
}

/// What the vehicles' names begin with, as in "Tug" for "Tug-01" and "Tug-02".
std::string name_for(const std::vector<ListedVehicle>& vehicles) {
  const auto stem = [](const std::string& name) {
    const std::string head = name.substr(0, name.find_first_of("0123456789"));
    return head.substr(0, head.find_last_not_of(" -_.#") + 1);
  };
  const std::string& first = vehicles.front().name;
  const bool is_common = std::ranges::all_of(
      vehicles, [&](const ListedVehicle& each) { return stem(each.name) == stem(first); });
  return is_common && !stem(first).empty() ? stem(first) : first;
}

auto values_of(const VehicleKind& kind) {
  std::vector<std::pair<double, double>> corners;
  for (const Footprint outline = kind.footprint.value_or(Footprint());
       const auto [x, y] : outline.points)
    corners.emplace_back(x, y);
  return std::tuple(kind.graph, kind.buffer, corners, kind.speed, kind.speed_reverse,
                    kind.acceleration, kind.deceleration, kind.reverse, kind.load_time);
}

}  // namespace

std::vector<VehicleKind> vehicles_of(const Document& document, bool by_group) {
  std::vector<VehicleKind> kinds;
  std::map<decltype(values_of({})), std::size_t> known;
  for (const Element vehicle : document.model().children("vehicle")) {
    VehicleKind kind = kind_of(document, vehicle);
    if (by_group) kind.graph = group_of(document, vehicle);
    const auto [entry, is_new] = known.emplace(values_of(kind), kinds.size());
    if (is_new) kinds.push_back(kind);
    VehicleKind& alike = kinds[entry->second];
    alike.low = std::max(alike.low, kind.low);
    alike.full = std::max(alike.full, kind.full);
    alike.vehicles.push_back(
        {document.name_of(vehicle),
         document.text_of(property_of(vehicle, "loopback:initialPosition"), "value")});
  }
  for (VehicleKind& kind : kinds) kind.name = name_for(kind.vehicles);
  return kinds;
}

}  // namespace anchorsim::opentcs
