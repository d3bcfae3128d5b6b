// The route graph that vehicles drive on, in metres.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

/// The ends of a demand for which a station or a group serves.
enum class Handles : std::uint8_t { both, pickup, dropoff };

/// Whether what handles `these` will do for `end`, which is a pickup or a drop-off.
constexpr bool serves(Handles these, Handles end) { return these == Handles::both || these == end; }

/// The enumerator's name.
constexpr const char* name_of(Handles handles) {
  return handles == Handles::both ? "both" : handles == Handles::pickup ? "pickup" : "dropoff";
}

/// One way to stand at a place. Only the planner's own graph has nodes with a pose.
struct Pose {
  NodeId place{};
  double heading = 0;
};

/// A place where a vehicle can stand. The flags are the source's marks; Site has those in force.
struct Node {
  std::string id;
  double x = 0;
  double y = 0;
  LevelId level{};
  bool anchor = false;   ///< Marked for parking or charging.
  bool station = false;  ///< Marked for loading or unloading.
  bool no_wait = false;  ///< Nobody waits here for traffic, or parks.
  bool charger = false;  ///< A vehicle that stands here charges. It is marked for parking too.
  Handles handles = Handles::both;
  bool no_turn = false;     ///< Nobody turns on the spot here.
  bool no_through = false;  ///< It is entered only to work or park here.
  /// Vehicles load, unload and park here facing this way, in degrees anticlockwise from +x.
  std::optional<double> heading;
  std::optional<Pose> pose;
  std::optional<Time> load_time;  ///< In place of the vehicle's.
  std::optional<Time> unload_time;
  Time call_time;  ///< For which a machine here keeps a vehicle that calls with a load.
};

/// Which end of a vehicle leads.
enum class Facing : std::uint8_t { either, forward, backward };

/// The enumerator's name.
constexpr const char* name_of(Facing facing) {
  return facing == Facing::either ? "either" : facing == Facing::forward ? "forward" : "backward";
}

/// One direction of a lane: a straight line, or a curve through `via`. An arc between two levels
/// is a lift, and a vehicle on it is on both.
struct Arc {
  struct Point {
    double x = 0;
    double y = 0;

    friend bool operator==(const Point&, const Point&) = default;
  };

  NodeId from{};
  NodeId to{};
  double length = 0;  ///< As stated; the drawn line counts where that is longer.
  std::optional<double> max_speed;
  Time min_time;           ///< The least time that it takes, such as a lift's ride.
  std::vector<Point> via;  ///< The points between its ends, in driving order.
  /// The names of the classes that may use it. Empty if all may.
  std::vector<std::string> only;
  Facing facing = Facing::either;

  /// A fleet with no classes has no name, and may use every arc.
  bool open_to(const std::string& class_name) const {
    return only.empty() || class_name.empty() || std::ranges::find(only, class_name) != only.end();
  }
};

/// Holds one vehicle at a time. A vehicle is inside while on one of its nodes or arcs.
struct Zone {
  std::string name;
  std::vector<NodeId> nodes;
  std::vector<ArcId> arcs;
};

/// Another name by which demands may call a node, such as a station's own.
struct Alias {
  std::string name;
  NodeId node{};
};

/// Stations of which any one will do for a demand that names the group. Where pickups and drop-offs
/// have different stations, each end has a Group, and the two follow one another under one name.
struct Group {
  std::string name;
  std::vector<NodeId> nodes;
  Handles handles = Handles::both;
};

/// A wall or rack. Vehicles with a footprint keep clear of it.
struct Wall {
  LevelId level{};
  std::vector<Arc::Point> points;
  bool solid = false;  ///< The points are a polygon's corners, not a line's.
};

/// A picture of a level, drawn under its lanes.
struct FloorPlan {
  LevelId level{};
  std::string media_type;                    ///< "image/png" or "image/jpeg".
  std::shared_ptr<const std::string> bytes;  ///< Never null.
  Arc::Point corner;                         ///< The lower left.
  double width = 0;
  double height = 0;
};

struct Layout {
  std::vector<Node> nodes;
  std::vector<Arc> arcs;
  std::vector<std::string> levels{""};  ///< Names. A flat layout has one level, with no name.
  std::vector<Zone> zones;
  std::vector<Alias> aliases;
  std::vector<Group> groups;
  std::vector<Wall> walls;
  std::vector<FloorPlan> floor_plans;

  const Node& operator[](NodeId node) const { return nodes[index_of(node)]; }
  const Arc& operator[](ArcId arc) const { return arcs[index_of(arc)]; }

  bool has_poses() const { return !nodes.empty() && nodes.front().pose; }
  /// The node itself, unless it is one of another's poses.
  NodeId place_of(NodeId node) const {
    return (*this)[node].pose ? (*this)[node].pose->place : node;
  }
};

/// The same lane, driven the other way by a vehicle that faces as before.
Arc opposite_of(Arc arc);

/// Whether a vehicle comes off the arc facing as it entered it: on a lift, or with no drawn length.
bool keeps_heading(const Layout& layout, const Arc& arc);

/// The distance between two nodes, seen from above.
double straight_line(const Node& a, const Node& b);

/// The arc's stated length or that of its drawn line, whichever is longer.
double length_of(const Layout& layout, const Arc& arc);

/// How long a vehicle with top speed `speed` takes on the arc, rounded up: at least one tick.
Time travel_time(const Layout& layout, const Arc& arc, double speed);

/// A layout with the anchors and stations in force.
struct Site {
  Layout layout;
  std::vector<NodeId> anchors;
  std::vector<NodeId> stations;
  /// Where plans may end if vehicles must make way for one another. Empty if the anchors suffice.
  std::vector<NodeId> slots;
  /// The anchors at which only some classes may rest. Each casts the shadow of those classes.
  std::map<NodeId, std::vector<ClassId>> kept_for;
};

}  // namespace anchorsim
