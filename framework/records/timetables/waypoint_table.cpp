// A table with a row for each waypoint, or for each stop with its arrival and departure.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/framework/records/timetables/formats.hpp"
#include "anchorsim/framework/records/timetables/name_numbering.hpp"
#include "anchorsim/models/angles.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

std::vector<Column> waypoint_columns() {
  const std::vector<std::string> arrive{"arrive",      "arrival",    "arrival time",
                                        "arrive time", "arrives",    "arrived",
                                        "arrive at",   "arrived at", "time in"};
  const std::vector<std::string> depart{"depart",  "departure", "departure time", "depart time",
                                        "departs", "departed",  "depart at",      "departed at",
                                        "leave",   "time out"};
  std::vector<std::string> time{"time", "t", "timestamp", "date time", "seconds", "time step"};
  // A table must have one of the three, so the one that is required goes by all their names.
  time.insert(time.end(), arrive.begin(), arrive.end());
  time.insert(time.end(), depart.begin(), depart.end());
  return {{{"vehicle", "vehicle id", "vehicle name", "agv", "agv id", "robot", "robot id",
            "robot name", "agent", "agent id", "amr", "amr id"},
           CellKind::text,
           true},
          {time, CellKind::time, true},
          {arrive, CellKind::time},
          {depart, CellKind::time},
          {{"x", "pos x", "position x", "x pos", "x position", "x coordinate"}, CellKind::length},
          {{"y", "pos y", "position y", "y pos", "y position", "y coordinate"}, CellKind::length},
          {{"level", "floor", "storey", "level name", "level id"}},
          {{"node", "node id", "node name", "point", "location", "station", "vertex", "waypoint"}},
          {{"heading"}, CellKind::angle}};
}

class WaypointTable {
 public:
  WaypointTable(const std::string& bytes, const std::string& name, const TimetableOptions& options)
      : name_(name),
        layout_(options.layout),
        table_(bytes, name, waypoint_columns(), options.table) {
    if (layout_ != nullptr) nodes_.emplace(*layout_);
    if (table_.has(x) && table_.has(y)) return;
    if (!table_.has(node)) table_.fail(R"(the header needs the columns "x" and "y", or "node")");
    if (layout_ == nullptr) {
      table_.fail("the table names nodes; add " + Message::option("scenario") +
                  R"(, or the columns "x" and "y")");
    }
  }

  TimetableFile read() {
    for (std::size_t rows = 1; table_.next(); ++rows) {
      if (rows > max_timetable_rows) table_.fail(too_many_timetable_rows);
      read_row();
    }
    refuse_look_alikes(vehicles_, "vehicles");
    if (layout_ == nullptr) refuse_look_alikes(levels_, "levels");
    TimetableFile file{{vehicles_.names(), layout_ != nullptr ? layout_->levels : levels_.names()},
                       table_.origin(),
                       table_.notes()};
    for (std::vector<Stop>& stops : stops_)
      file.tracks.tracks.push_back(track_of(std::move(stops)));
    if (sorted_) file.notes.push_back(name_ + ": some rows were put in order of time");
    if (const auto& levels = file.tracks.levels; layout_ == nullptr && levels.size() > 1) {
      file.notes.push_back(fmt::format("{}: has {} levels, such as {} and {}, which never meet",
                                       name_, levels.size(), in_quotes(levels[0]),
                                       in_quotes(levels[1])));
    }
    return file;
  }

 private:
  enum Field : std::size_t { vehicle, time, arrive, depart, x, y, level, node, heading };
  struct Stop {
    TrackPoint arrival;
    double departure = 0;
  };

  bool filled(Field field) const { return !table_.text(field).empty(); }

  void refuse_look_alikes(const NameNumbering& numbering, std::string_view things) const {
    const auto names = numbering.look_alikes();
    if (!names) return;
    fail_at(name_, 0,
            fmt::format("the {} {} and {} may be one; spell them the same, or further apart",
                        things, in_quotes(names->first), in_quotes(names->second)));
  }

  double bounded(double value) const {
    if (std::abs(value) <= TrackPoint::limit) return value;
    table_.fail(
        fmt::format("{} is beyond the limit of {:g} seconds or metres; if the unit is "
                    "another, give it in the header, as \"time (ms)\"",
                    value, TrackPoint::limit));
  }

  void read_row() {
    if (!filled(vehicle)) table_.fail("vehicle is empty");
    const std::size_t index = vehicles_.index(trimmed(table_.text(vehicle)));
    if (index == stops_.size()) stops_.emplace_back();

    const Field first = filled(arrive) ? arrive : filled(time) || !filled(depart) ? time : depart;
    Stop stop{place()};
    stop.arrival.row = static_cast<std::uint32_t>(table_.line());
    stop.arrival.time = bounded(table_.seconds(first));
    stop.departure = filled(depart) ? bounded(table_.seconds(depart)) : stop.arrival.time;
    if (stop.departure < stop.arrival.time) table_.fail("the departure is before the arrival");

    constexpr double half_a_day = 12 * 3600;
    std::vector<Stop>& stops = stops_[index];
    if (!stops.empty() && stops.back().departure - stop.arrival.time > half_a_day &&
        table_.is_clock(first)) {
      table_.fail("the clock seems to have passed midnight; give dates with the times");
    }
    stops.push_back(stop);
  }

  TrackPoint place() {
    TrackPoint point;
    if (nodes_ && filled(node)) {
      point.node = nodes_->find(table_.text(node));
      if (!point.node) table_.fail("node " + nodes_->not_found(table_.text(node)));
      const Node& named = (*layout_)[*point.node];
      point = {0, named.x, named.y, named.level, point.node};
    } else if (!table_.has(x) || !table_.has(y)) {
      table_.fail("node is empty");
    }
    if (!point.node || (filled(x) && filled(y))) {
      point.x = bounded(table_.number(x));
      point.y = bounded(table_.number(y));
    }
    if (!point.node || filled(level)) point.level = level_of_row();
    if (filled(heading)) point.heading = normal_heading(bounded(table_.number(heading)));
    return point;
  }

  /// Vehicles on two levels never meet, so to take one level for two would hide a collision.
  void require_level_apart(std::string_view name) {
    if (levels_.names().size() > 1 && (name.empty() || levels_.names().front().empty())) {
      table_.fail("some rows have a level and some have none; give one in every row");
    }
    std::string digits(name);
    std::ranges::replace(digits, ',', '.');
    const std::optional<double> number = parse_number(digits);
    if (!number) return;
    const auto [known, added] = numbered_levels_.try_emplace(*number, name);
    if (added) return;
    table_.fail(fmt::format("the levels {} and {} may be one; spell them the same",
                            in_quotes(known->second), in_quotes(name)));
  }

  LevelId level_of_row() {
    const std::string_view name = trimmed(table_.text(level));
    const std::size_t count = levels_.names().size();
    const std::size_t index = levels_.index(name);
    if (layout_ == nullptr) {
      if (levels_.names().size() > count) require_level_apart(name);
      return id_at<LevelId>(index);
    }
    const std::vector<std::string>& known = layout_->levels;
    // A flat layout's level has no name to get right, so long as the table keeps to one.
    if (known.size() == 1 && (levels_.names().size() == 1 || name.empty())) return LevelId{};
    if (const std::optional<std::size_t> found = find_name(known, name))
      return id_at<LevelId>(*found);
    if (const auto unnamed = find_name(known, ""); unnamed && name == unnamed_level) {
      return id_at<LevelId>(*unnamed);
    }
    if (name.empty())
      table_.fail("the layout has several levels, so the row needs a level or a node");
    table_.fail(
        fmt::format("level {} is not in the layout{}", in_quotes(name), did_you_mean(name, known)));
  }

  Track track_of(std::vector<Stop> stops) {
    const auto earlier = [](const Stop& a, const Stop& b) {
      return std::pair(a.arrival.time, a.departure) < std::pair(b.arrival.time, b.departure);
    };
    if (!std::is_sorted(stops.begin(), stops.end(), earlier)) {
      std::stable_sort(stops.begin(), stops.end(), earlier);
      sorted_ = true;
    }
    Track track;
    track.reserve(stops.size());
    for (const Stop& stop : stops) {
      track.push_back(stop.arrival);
      if (stop.departure == stop.arrival.time) continue;
      track.push_back(stop.arrival);
      track.back().time = stop.departure;
    }
    return track;
  }

  std::string name_;
  const Layout* layout_;
  Table table_;
  std::optional<NodeNames> nodes_;
  NameNumbering vehicles_;
  NameNumbering levels_;
  std::map<double, std::string> numbered_levels_;
  std::vector<std::vector<Stop>> stops_;  ///< By vehicle.
  bool sorted_ = false;
};

}  // namespace

TimetableFile read_waypoint_table(const std::string& bytes, const std::string& name,
                                  const TimetableOptions& options) {
  return WaypointTable(bytes, name, options).read();
}

}  // namespace anchorsim
