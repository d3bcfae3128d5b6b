// VDA 5050 factsheets, versions 2.0 and 2.1: one series of vehicle, in metres and seconds.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "anchorsim/framework/layouts/fleet_formats.hpp"
#include "anchorsim/framework/layouts/shapes.hpp"

namespace anchorsim {
namespace {

/// Makers write 0 for what they do not know, and braking with either sign.
std::optional<double> sheet_value(const Yaml& value, double most) {
  if (!value || value.number(-most, most) == 0) return std::nullopt;
  if (std::abs(value.number()) < 0.001) value.fail_expecting("0, or at least 0.001");
  return std::abs(value.number());
}

std::optional<double> least_of(std::optional<double> a, std::optional<double> b) {
  return a && b ? std::min(a, b) : std::max(a, b);
}

/// To the nearest millimetre.
Footprint box_round(const std::vector<Arc::Point>& points) {
  const auto [back, front] = std::ranges::minmax(points, {}, &Arc::Point::x);
  const auto [right, left] = std::ranges::minmax(points, {}, &Arc::Point::y);
  Footprint box{{{front.x, left.y}, {back.x, left.y}, {back.x, right.y}, {front.x, right.y}}};
  for (Arc::Point& corner : box.points)
    corner = {std::round(corner.x * 1000) / 1000, std::round(corner.y * 1000) / 1000};
  return box;
}

/// Its envelope, or the box round several, or else the length and width.
void read_sheet_outline(const Yaml& sheet, VehicleKind& kind) {
  for (const Yaml& envelope : sheet["agvGeometry"]["envelopes2d"].items()) {
    std::vector<Arc::Point> corners;
    for (const Yaml& point : envelope["polygonPoints"].items())
      corners.push_back({point["x"].number(), point["y"].number()});
    if (const std::optional<std::string> fault = make_simple_polygon(corners))
      envelope.fail("the envelope " + *fault);
    if (kind.footprint) std::ranges::copy(kind.footprint->points, std::back_inserter(corners));
    kind.footprint = kind.footprint ? box_round(corners) : Footprint{corners};
  }
  const auto length = sheet_value(sheet["physicalParameters"]["length"], largest_footprint);
  const auto width = sheet_value(sheet["physicalParameters"]["width"], largest_footprint);
  if (!kind.footprint && length && width) {
    kind.footprint = rectangle_about({}, *length, *width);
    kind.remarks.emplace_back("It is taken to turn about its middle, as it has no envelope.");
  }
}

/// The corners of a load set's box, on the vehicle.
std::vector<Arc::Point> load_corners(const Yaml& set) {
  const auto length = sheet_value(set["loadDimensions"]["length"], largest_footprint / 4);
  const auto width = sheet_value(set["loadDimensions"]["width"], largest_footprint / 4);
  if (!length || !width) return {};
  const auto place = [&](const char* key) {
    const Yaml value = set["boundingBoxReference"][key];
    return value ? value.number(-largest_footprint / 4, largest_footprint / 4) : 0;
  };
  const double turn = place("theta");
  std::vector<Arc::Point> corners = rectangle_about({}, *length, *width).points;
  for (Arc::Point& corner : corners) {
    corner = {place("x") + corner.x * std::cos(turn) - corner.y * std::sin(turn),
              place("y") + corner.x * std::sin(turn) + corner.y * std::cos(turn)};
  }
  return corners;
}

/// One vehicle must do for all its loads, so it gets the worst of each value.
void read_sheet_loads(const Yaml& sheet, VehicleKind& kind) {
  constexpr double day = 86'400;
  std::vector<Arc::Point> corners;
  const std::span<const Yaml> sets = sheet["loadSpecification"]["loadSets"].items();
  for (const Yaml& set : sets) {
    std::ranges::copy(load_corners(set), std::back_inserter(corners));
    kind.speed_loaded = least_of(kind.speed_loaded, sheet_value(set["agvSpeedLimit"], 1000));
    kind.acceleration = least_of(kind.acceleration, sheet_value(set["agvAccelerationLimit"], 1000));
    kind.deceleration = least_of(kind.deceleration, sheet_value(set["agvDecelerationLimit"], 1000));
    kind.load_time = std::max(kind.load_time, sheet_value(set["pickTime"], day));
    kind.unload_time = std::max(kind.unload_time, sheet_value(set["dropTime"], day));
  }
  if (kind.speed_loaded) kind.speed_loaded = least_of(kind.speed_loaded, kind.speed);
  if (sets.size() > 1) kind.remarks.emplace_back("Of its load sets, each worst value is taken.");
  if (!kind.footprint || corners.empty()) return;
  std::ranges::copy(kind.footprint->points, std::back_inserter(corners));
  if (box_round(corners) != box_round(kind.footprint->points))
    kind.footprint_loaded = box_round(corners);
}

}  // namespace

std::optional<VehicleKind> read_factsheet(const Yaml& document) {
  const Yaml physical = document["physicalParameters"];
  if (!physical) return std::nullopt;
  VehicleKind kind{.name = document["typeSpecification"]["seriesName"].text_or("")};
  if (!physical["speedMax"]) physical["speedMax"].fail_expecting("given, as in version 2.0 or 2.1");
  kind.speed = sheet_value(physical["speedMax"], 1000);
  kind.acceleration = sheet_value(physical["accelerationMax"], 1000);
  kind.deceleration = sheet_value(physical["decelerationMax"], 1000);
  if (const std::optional<double> radians =
          sheet_value(physical["angularSpeedMax"], 2 * std::numbers::pi))
    kind.turn_speed = *radians * 180 / std::numbers::pi;
  if (document["typeSpecification"]["agvClass"].text_or("") == "FORKLIFT") kind.reverse = true;
  read_sheet_outline(document, kind);
  read_sheet_loads(document, kind);
  return kind;
}

}  // namespace anchorsim
