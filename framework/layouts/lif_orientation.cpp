#include "anchorsim/framework/layouts/lif_orientation.hpp"

#include <cmath>
#include <numbers>
#include <set>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/angles.hpp"

namespace anchorsim {
namespace {

/// In degrees. Files write pi as 3.14.
constexpr double orientation_tolerance = 1;

/// Some editors write "None" for no angle.
bool is_angle(const Yaml& value) {
  return value &&
         !(value.is_scalar() && (lower_case(value.text()) == "none" || value.text().empty()));
}

std::vector<Yaml> orientations_in(const Yaml& entry) {
  std::vector<Yaml> angles{entry["vehicleOrientation"]};
  for (const char* key : {"vehicleOrientations", "mobileRobotOrientations"})
    std::ranges::copy(entry[key].items(), std::back_inserter(angles));
  std::erase_if(angles, [](const Yaml& angle) { return !is_angle(angle); });
  return angles;
}

}  // namespace

void LifOrientation::survey(const Yaml& entry) {
  std::vector<Yaml> angles = orientations_in(entry);
  if (is_angle(entry["theta"])) angles.push_back(entry["theta"]);
  for (const Yaml& angle : angles) {
    if (std::abs(angle.number(-360, 360)) <= 2 * std::numbers::pi + 0.01) continue;
    in_degrees_ = true;
    builder_.note("angles are read as degrees, since some are too large for radians");
  }
}

double LifOrientation::degrees_of(const Yaml& angle) {
  const double degrees = angle.number() * (in_degrees_ ? 1 : 180 / std::numbers::pi);
  // A rounded right angle is a right angle, or vehicles would turn by the rest at each visit.
  const double square = 90 * std::round(degrees / 90);
  return normal_heading(std::abs(degrees - square) < 0.2 ? square : degrees);
}

std::optional<double> LifOrientation::heading_at(const std::string& node,
                                                 const std::map<std::string, Yaml>& entries) {
  std::set<double> headings;
  for (const auto& [type, entry] : entries) {
    if (is_angle(entry["theta"])) headings.insert(degrees_of(entry["theta"]));
  }
  if (headings.size() > 1) builder_.note("a theta that differs by vehicle type is ignored", node);
  return headings.size() == 1 ? std::optional(*headings.begin()) : std::nullopt;
}

void LifOrientation::orient(Arc& arc, const Yaml& entry, const std::string& edge) {
  const bool is_global = lower_case(entry["orientationType"].text_or("")) == "global";
  const Node& from = builder_[arc.from];
  const Node& to = builder_[arc.to];
  const double course = is_global ? heading_of(to.x - from.x, to.y - from.y) : 0;
  std::set<Facing> facings;
  for (const Yaml& angle : orientations_in(entry)) {
    const double off = std::abs(turn_between(course, degrees_of(angle)));
    const bool is_along = std::min(off, 180 - off) < orientation_tolerance;
    facings.insert(!is_along || (is_global && !arc.via.empty()) ? Facing::either
                   : off < 90                                   ? Facing::forward
                                                                : Facing::backward);
  }
  if (facings.erase(Facing::either) > 0 && facings.empty())
    builder_.note("edges that are driven sideways are driven forwards or backwards", edge);
  if (facings.size() == 1) arc.facing = *facings.begin();

  for (const std::size_t starts : {0, 1}) {
    const std::string word = lower_case(
        entry[starts == 1 ? "rotationAtStartNodeAllowed" : "rotationAtEndNodeAllowed"].text_or(""));
    Ends& ends = ends_[starts == 1 ? arc.from : arc.to];
    ++ends.all.at(starts);
    if (word == "none") ++ends.barring.at(starts);
    ends.limits_direction |= word == "cw" || word == "ccw";
  }
}

void LifOrientation::bar_turns() {
  for (const auto& [id, ends] : ends_) {
    Node& node = builder_[id];
    const auto all_bar = [&ends = ends](std::size_t side) {
      return ends.all.at(side) > 0 && ends.barring.at(side) == ends.all.at(side);
    };
    node.no_turn = all_bar(0) || all_bar(1);
    if (!node.no_turn && (ends.limits_direction || ends.barring[0] + ends.barring[1] > 0))
      builder_.note("limits on turning one way, or between some of a node's edges, are ignored",
                    node.id);
  }
}

}  // namespace anchorsim
