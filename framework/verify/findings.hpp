// Collects what the checks find, and puts it into words.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "anchorsim/framework/verify/encounters.hpp"
#include "anchorsim/framework/verify/tracks.hpp"

namespace anchorsim::verifier {

/// What a vehicle does, in a message.
constexpr const char* verb_for(Event event) {
  return event == Event::picked_up ? "loads" : event == Event::delivered ? "unloads" : "calls with";
}

/// To three decimals at most, or to as many more as it takes to tell it from `other`.
std::string figure(double value, double other = -1e300);

class Findings {
 public:
  /// With no names, vehicles are "v1", "v2", ...
  Findings(std::vector<std::string> vehicles, std::vector<std::string> levels)
      : vehicles_(std::move(vehicles)), levels_(std::move(levels)) {}

  std::string name(VehicleId vehicle) const;

  /// What a vehicle does wrong between two of its points, as "drives off the lanes".
  void add(ViolationKind kind, VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
           const std::string& what);
  /// Extends the vehicle's last violation of this kind, if that lasts until `from`.
  bool continues(ViolationKind kind, VehicleId vehicle, const TrackPoint& from,
                 const TrackPoint& to);
  /// A violation whose message is complete.
  void add(Violation violation);
  /// What two vehicles do, as "are both in zone Z".
  void add(ViolationKind kind, const Encounter& encounter, const std::string& what);
  void add_near_miss(const Encounter& encounter);
  /// As "at 3 s near (1, 2)".
  std::string when_and_where(double time, double x, double y, LevelId level) const;
  void note_more() { verdict_.truncated = true; }

  /// Times are cut to those of the timetable's first and last points.
  Verdict finish(double first, double last);

 private:
  Violation of_pair(ViolationKind kind, const Encounter& encounter, const std::string& what) const;
  void complete(std::vector<Violation>& list, double first, double last) const;
  void rank(std::vector<Violation>& list);

  std::vector<std::string> vehicles_;
  std::vector<std::string> levels_;
  Verdict verdict_;  ///< Its messages do not yet say when and where.
  std::vector<Violation> worded_;
  std::map<std::pair<VehicleId, ViolationKind>, std::size_t> latest_;
};

}  // namespace anchorsim::verifier
