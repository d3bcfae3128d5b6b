#include "anchorsim/framework/layouts/rmf_frames.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::rmf {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

/// In an image y points down.
Frame image_frame(Point factor, Point offset = {}) {
  return [=](Point pixel) { return std::conj(pixel) * factor + offset; };
}

/// Metres per pixel, by the floor's own measurements.
std::optional<double> measured_scale(const Yaml& floor, LayoutBuilder& builder) {
  const std::span<const Yaml> vertices = floor["vertices"].items();
  std::vector<double> scales;
  double sum = 0;
  for (const Yaml& measurement : floor["measurements"].items()) {
    const double pixels = std::abs(position_of(vertices[end_of(measurement, 0, vertices.size())]) -
                                   position_of(vertices[end_of(measurement, 1, vertices.size())]));
    const double metres = parameter(measurement, "distance").number_or(0);
    if (pixels == 0 || metres <= 0) measurement.fail("a measurement must have a length above 0");
    sum += scales.emplace_back(metres / pixels);
  }
  if (scales.empty()) return std::nullopt;
  const auto [least, most] = std::minmax_element(scales.begin(), scales.end());
  if (*most > 1.1 * *least) {
    builder.note(fmt::format(
        "the measurements of {} disagree, from {:.3g} to {:.3g} m a pixel; their mean is used",
        in_quotes(floor.key()), *least, *most));
  }
  return sum / static_cast<double>(scales.size());
}

/// A fiducial in a floor's drawing, with y up, and where it lies in the building.
struct Fiducial {
  Point drawn;
  Point target;
};

/// The scale and turn that lay the drawing on the building: as in Open-RMF, the mean over all
/// pairs.
std::optional<Point> fitted_factor(const std::vector<Fiducial>& fiducials) {
  double pairs = 0;
  double pixels_per_metre = 0;
  Point turn;
  for (std::size_t i = 0; i < fiducials.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Point drawn = fiducials[i].drawn - fiducials[j].drawn;
      const Point target = fiducials[i].target - fiducials[j].target;
      if (drawn == Point() || target == Point()) continue;
      ++pairs;
      pixels_per_metre += std::abs(drawn / target);
      turn += target / drawn * std::abs(drawn / target);
    }
  }
  if (turn == Point()) return std::nullopt;
  return turn / std::abs(turn) * pairs / pixels_per_metre;
}

std::optional<Frame> fitted_frame(const Yaml& floor, const std::map<std::string, Point>& targets) {
  constexpr std::size_t most_used = 100;
  std::vector<Fiducial> fiducials;
  for (const Yaml& fiducial : floor["fiducials"].items()) {
    const auto target = targets.find(field(fiducial, 2).text_or(""));
    if (target == targets.end() || fiducials.size() == most_used) continue;
    fiducials.push_back({std::conj(position_of(fiducial)), target->second});
  }
  const std::optional<Point> factor = fitted_factor(fiducials);
  if (!factor) return std::nullopt;
  Point shift;
  for (const Fiducial& fiducial : fiducials) shift += fiducial.target - fiducial.drawn * *factor;
  return image_frame(*factor, shift / static_cast<double>(fiducials.size()));
}

std::map<std::string, Frame> image_frames(const Yaml& building, LayoutBuilder& builder) {
  const Yaml floors = building["levels"];
  const Yaml wanted = building["reference_level_name"];
  const bool is_named = !wanted.text_or("").empty();
  const Yaml reference = is_named ? floors[wanted.text()] : floors.entries().front();
  if (is_named && !reference) wanted.fail_expecting("the name of a level");

  std::optional<double> scale = builder.cell();
  if (!scale) scale = measured_scale(reference, builder);
  if (!scale) {
    reference.fail(fmt::format(
        "level {} has no measurement to give its scale; add one, or set layout.cell to the metres "
        "that a pixel covers",
        in_quotes(reference.key())));
  }
  std::map<std::string, Frame> frames{{reference.key(), image_frame(*scale)}};
  std::map<std::string, Point> targets;
  for (const Yaml& fiducial : reference["fiducials"].items()) {
    targets[field(fiducial, 2).text_or("")] = std::conj(position_of(fiducial)) * *scale;
  }
  for (const Yaml& floor : floors.entries()) {
    if (floor.key() == reference.key()) continue;
    std::optional<Frame> frame = fitted_frame(floor, targets);
    if (!frame) {
      builder.note("levels that share under two fiducials with the reference level are not aligned",
                   floor.key());
      frame = image_frame(measured_scale(floor, builder).value_or(*scale));
    }
    frames[floor.key()] = *frame;
  }
  return frames;
}

/// Longitude and latitude, from a world map that is 256 units wide with y down.
Point mercator_to_degrees(Point p) {
  const double north = std::numbers::pi * (1 - p.imag() / 128);
  return {180 * (p.real() / 128 - 1), std::atan(std::sinh(north)) / radians_per_degree};
}

/// The plane that touches the WGS 84 ellipsoid at the building's first vertex.
Frame tangent_frame(const Yaml& building, const Frame& to_degrees) {
  Point origin;
  for (const Yaml& floor : building["levels"].entries()) {
    if (floor["vertices"].items().empty()) continue;
    origin = to_degrees(position_of(floor["vertices"].items().front()));
    break;
  }
  constexpr double equator_radius = 6378137;
  constexpr double eccentricity_squared = 0.00669437999014;
  const double latitude = origin.imag() * radians_per_degree;
  const double w = 1 - eccentricity_squared * std::pow(std::sin(latitude), 2);
  const double east = equator_radius / std::sqrt(w) * std::cos(latitude);
  const double north = equator_radius * (1 - eccentricity_squared) / std::pow(w, 1.5);
  return [=](Point p) {
    const Point angle = (to_degrees(p) - origin) * radians_per_degree;
    return Point(angle.real() * east, angle.imag() * north);
  };
}

}  // namespace

std::map<std::string, Frame> frames_of(const Yaml& building, LayoutBuilder& builder) {
  enum System : std::size_t { image, metres, wgs84, mercator };
  const Yaml name = building["coordinate_system"];
  const std::size_t system =
      name ? name.one_of({"reference_image", "cartesian_meters", "wgs84", "web_mercator"}) : image;
  if (system == image) return image_frames(building, builder);

  Frame frame = [](Point p) { return p; };
  if (system != metres) {
    frame = tangent_frame(building, system == wgs84 ? frame : Frame(mercator_to_degrees));
    builder.note("positions on the globe become metres east and north of the first vertex");
  }
  std::map<std::string, Frame> frames;
  for (const Yaml& floor : building["levels"].entries()) frames[floor.key()] = frame;
  return frames;
}

const Yaml& field(const Yaml& list, std::size_t index) {
  if (list.items().size() <= index) {
    list.fail(fmt::format("each of the {} of an Open-RMF file has at least {} values",
                          in_quotes(list.key()), index + 1));
  }
  return list.items()[index];
}

Point position_of(const Yaml& list) { return {field(list, 0).number(), field(list, 1).number()}; }

std::size_t end_of(const Yaml& edge, std::size_t end, std::size_t vertex_count) {
  const auto index = static_cast<std::size_t>(field(edge, end).integer(0, 1'000'000'000));
  if (index >= vertex_count) {
    edge.fail(fmt::format("there is no vertex {}: this level has {}, counted from 0", index,
                          vertex_count));
  }
  return index;
}

Yaml parameter(const Yaml& list, std::string_view key) {
  const std::span<const Yaml> fields = list.items();
  if (fields.empty() || !fields.back().is_map()) return {};
  const Yaml pair = fields.back()[key];
  return pair.is_list() ? field(pair, 1) : pair;
}

}  // namespace anchorsim::rmf
