// openTCS plant models, versions 0.0.2 to 7.0.0: XML in millimetres.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/opentcs_document.hpp"
#include "anchorsim/framework/layouts/opentcs_drawing.hpp"
#include "anchorsim/framework/layouts/opentcs_envelopes.hpp"
#include "anchorsim/framework/layouts/opentcs_routing.hpp"
#include "anchorsim/framework/layouts/opentcs_vehicles.hpp"
#include "anchorsim/framework/layouts/operations.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::opentcs {
namespace {

/// Vehicles on different levels never meet, so a step, a ramp or an uneven floor must not make one.
constexpr double least_storey_height = 1.5;

class PlantModelReader {
 public:
  PlantModelReader(std::string_view text, LayoutBuilder& builder)
      : builder_(builder), document_(text, builder), model_(document_.model()), groups_(builder) {}

  ImportedLayout read() {
    find_levels();
    find_largest_vehicle();
    read_points();
    const Routing routing(document_, builder_, groups_);
    const Drawing drawing(document_, builder_);
    for (const Element path : model_.children("path")) read_path(path, routing, drawing);
    for (const Element type : model_.children("locationType")) {
      location_types_[name_of(type)] = use_of(type);
      if (type.child("allowedPeripheralOperation")) peripheral_types_.insert(name_of(type));
    }
    for (const Element block : model_.children("block")) {
      for (const Element member : block.children("member"))
        blocks_of_[name_of(member)].insert(name_of(block));
    }
    for (const Element location : model_.children("location")) read_location(location);
    for (const Element block : model_.children("block")) read_block(block);
    for (const auto& [one, other] : overlapping_envelopes(document_)) keep_apart(one, other);
    ImportedLayout result = builder_.finish("an openTCS plant model");
    if (builder_.is_survey()) result.vehicles = vehicles_of(document_, !result.graphs.empty());
    return result;
  }

 private:
  /// What a location's operations are for. With neither, a vehicle can still be sent there.
  struct Use {
    bool charges = false;
    std::vector<std::string> work;
  };
  /// What a block takes in by naming a point, a path or a location.
  struct Member {
    std::vector<NodeId> nodes;
    std::vector<ArcId> arcs;
  };

  std::string name_of(Element element) const { return document_.name_of(element); }
  static bool is_locked(Element element) { return element.attribute("locked").as_bool(); }
  double height_of(Element point) const {
    return document_.metres(point, {"positionZ", "zPosition"}).value_or(0) + 0.0;
  }

  NodeId point_named(Element element, const char* key) const {
    return builder_.node_named(element.attribute(key).value(), fmt::format("\"{}\"", key),
                               document_.line_of(element));
  }

  /// Going up through the points' heights, a level begins after each gap of a storey.
  void find_levels() {
    std::set<double> heights;
    for (const Element point : model_.children("point")) heights.insert(height_of(point));
    double below = 0;
    for (const double height : heights) {
      if (floors_.empty() || height - below > least_storey_height - 1e-6) floors_.push_back(height);
      below = height;
    }
    if (floors_.size() < 2) return;
    for (const double floor : floors_) builder_.level(fmt::format("{} m", floor), 0);
  }

  void read_points() {
    const auto points = model_.children("point");
    const bool is_only_drawn = std::all_of(points.begin(), points.end(), [&](Element point) {
      return document_.position_of(point).value_or(Arc::Point()) == Arc::Point() &&
             document_.drawn_position_of(point);
    });
    if (is_only_drawn) builder_.note("all points are at 0, 0, so their drawn positions are used");
    for (const Element point : points) {
      read_point(point,
                 is_only_drawn ? document_.drawn_position_of(point) : document_.position_of(point));
    }
  }

  void read_point(Element point, std::optional<Arc::Point> at) {
    const std::string name = name_of(point);
    if (!at) document_.fail(point, fmt::format("point {} has no position", in_quotes(name)));
    const std::string_view type = point.attribute("type").value();
    const double height = heights_.emplace_back(height_of(point));
    const auto floor = std::prev(std::upper_bound(floors_.begin(), floors_.end(), height));
    const Node node{.id = name,
                    .x = at->x,
                    .y = at->y,
                    .level = id_at<LevelId>(static_cast<std::size_t>(floor - floors_.begin())),
                    .anchor = type == "PARK_POSITION",
                    .no_wait = type == "REPORT_POSITION",
                    .heading = heading_of(point)};
    members_[name].nodes.push_back(builder_.add_node(node, document_.line_of(point)));
    if (height != *floor) {
      builder_.note(fmt::format("points under {} m above others are on the same level as those",
                                least_storey_height),
                    name);
    }
    if (point.find_child_by_attribute("property", "name", "tcs:parkingPositionPriority")) {
      builder_.note("parking priorities are ignored", name);
    }
    if (is_too_small(point.child("maxVehicleBoundingBox"))) {
      builder_.note("vehicles that are larger than the point's bounding box may still use", name);
    }
  }

  /// The format writes NaN for none.
  std::optional<double> heading_of(Element point) const {
    const std::string_view text = trimmed(point.attribute("vehicleOrientationAngle").value());
    if (text.empty() || lower_case(text) == "nan") return std::nullopt;
    const std::optional<double> degrees = parse_number(text);
    if (!degrees || std::abs(*degrees) > 360) {
      document_.fail(point, "\"vehicleOrientationAngle\" must be from -360 to 360, or NaN, not " +
                                in_quotes(text));
    }
    return degrees;
  }

  void find_largest_vehicle() {
    for (const Element vehicle : model_.children("vehicle")) {
      for (auto& [side, largest] : largest_vehicle_)
        largest = std::max(largest, vehicle.child("boundingBox").attribute(side).as_double());
    }
  }

  /// Every point of a current model has a box, which matters only if some vehicle does not fit it.
  bool is_too_small(Element box) const {
    return std::ranges::any_of(largest_vehicle_, [&](const auto& side) {
      return box.attribute(side.first).as_double(HUGE_VAL) < side.second;
    });
  }

  /// A path between levels is a lift if it rises by more than it runs, and otherwise a ramp.
  void time_climb(Arc& arc) {
    const Node& from = builder_[arc.from];
    const Node& to = builder_[arc.to];
    if (from.level == to.level) return;
    const double rise = std::abs(heights_[index_of(arc.to)] - heights_[index_of(arc.from)]);
    const double run = straight_line(from, to);
    if (rise > run) {
      const std::size_t upper = index_of(std::max(from.level, to.level));
      arc.min_time = builder_.lift_time(upper - index_of(std::min(from.level, to.level)));
    } else {
      arc.length = std::max(arc.length, std::round(std::hypot(rise, run) * 1000) / 1000);
      builder_.note("ramps between levels hold one vehicle at a time, as lifts do");
    }
  }

  void read_path(Element path, const Routing& routing, const Drawing& drawing) {
    const std::string name = name_of(path);
    Arc arc{point_named(path, "sourcePoint"), point_named(path, "destinationPoint")};
    std::vector<ArcId>& arcs = members_[name].arcs;
    for (const Element operation : path.children("peripheralOperation")) {
      peripherals_.insert(operation.attribute("locationName").value());
    }
    if (is_locked(path)) return builder_.note("locked paths are left out", name);

    arc.length = document_.metres(path, {"length"}).value_or(0);
    arc.max_speed = document_.metres(path, {"maxVelocity"});
    const double reverse = std::abs(document_.metres(path, {"maxReverseVelocity"}).value_or(0));
    if (arc.max_speed == 0 && reverse == 0) {
      return builder_.note("paths with no speed either way are left out", name);
    }
    std::vector<std::string> forward;
    std::vector<std::string> backward;
    for (const std::string& group : groups_.graphs()) {
      const Routing::Closed closed = routing.closed_on(path, group);
      if (arc.max_speed != 0 && !closed.forward) forward.push_back(group);
      if (reverse != 0 && !closed.reverse) backward.push_back(group);
    }
    if (forward.empty() && backward.empty()) return;

    arc.facing = Facing::forward;
    drawing.shape(arc, path);
    time_climb(arc);
    const std::size_t line = document_.line_of(path);
    for (const std::string& group : forward) arcs.push_back(groups_.add_arc(group, arc, line));
    arc = opposite_of(arc);
    arc.max_speed = reverse;
    for (const std::string& group : backward) arcs.push_back(groups_.add_arc(group, arc, line));
    if (path.child("peripheralOperation")) builder_.note("doors and the like take no time", name);
  }

  Use use_of(Element element) const {
    Use use;
    for (const Element operation : element.children("allowedOperation")) {
      const std::string name = lower_case(name_of(operation));
      use.charges |= is_charging_word(name);
      if (name != "nop" && !is_charging_word(name)) use.work.push_back(name);
    }
    return use;
  }

  /// Only a vehicle that works at a location claims the location's blocks. So unless the point is
  /// in those too, work is done on a second node in the same place, which passing vehicles leave
  /// out.
  NodeId work_node(Element location, NodeId point) {
    const Node place = builder_[point];
    if (std::ranges::includes(blocks_of_[place.id], blocks_of_[name_of(location)])) return point;
    const auto [known, is_new] = work_nodes_.try_emplace({name_of(location), point});
    if (!is_new) return known->second;
    std::string id = fmt::format("{} at {}", name_of(location), place.id);
    while (builder_.find(id)) id += '\'';
    const std::size_t line = document_.line_of(location);
    const NodeId node = builder_.add_node(
        {.id = id, .x = place.x, .y = place.y, .level = place.level, .heading = place.heading},
        line);
    for (const std::string& group : groups_.graphs()) {
      groups_.add_arc(group, {point, node}, line);
      groups_.add_arc(group, {node, point}, line);
    }
    members_[place.id].nodes.push_back(node);
    return known->second = node;
  }

  void read_location(Element location) {
    const std::string name = name_of(location);
    const std::string type = location.attribute("type").value();
    const bool is_peripheral = peripherals_.contains(name) || peripheral_types_.contains(type);
    members_.try_emplace(name);
    if (!location.child("link")) builder_.note("locations with no link are left out", name);
    std::vector<StationNode> linked;
    std::vector<StationNode> stations;
    for (const Element link : location.children("link")) {
      NodeId node = point_named(link, "point");
      const Use use = link.child("allowedOperation") ? use_of(link) : location_types_[type];
      if (is_peripheral && use.work.empty() && !use.charges) {
        builder_.note("doors and other peripherals are no stations", name);
      } else if (is_locked(location)) {
        builder_.note("locked locations are marked neither as stations nor as parking", name);
      } else {
        node = work_node(location, node);
        members_[name].nodes.push_back(node);
        builder_[node].anchor |= use.charges;
        builder_[node].charger |= use.charges;
        if (!use.work.empty() || !use.charges) {
          stations.push_back({node, handling_in(use.work)});
          builder_.add_station(node, stations.back().handles);
        }
      }
      linked.push_back({node});
    }
    builder_.name_station(name, stations.empty() ? linked : stations);
  }

  void add_to_zone(const std::string& zone, const Member& member) {
    for (const NodeId node : member.nodes) builder_.add_to_zone(zone, node);
    for (const ArcId arc : member.arcs) builder_.add_to_zone(zone, arc);
  }

  void keep_apart(const std::string& one, const std::string& other) {
    const auto is_unused = [](const Member& each) {
      return each.nodes.empty() && each.arcs.empty();
    };
    if (is_unused(members_[one]) || is_unused(members_[other])) return;
    std::string zone = fmt::format("envelopes of {} and {}", one, other);
    while (builder_.has_zone(zone)) zone += '\'';
    add_to_zone(zone, members_[one]);
    add_to_zone(zone, members_[other]);
  }

  void read_block(Element block) {
    const std::string name = name_of(block);
    for (const Element member : block.children("member")) {
      const auto found = members_.find(name_of(member));
      if (found == members_.end()) {
        document_.fail(member, fmt::format("block {} names {}, which is no point, path or location",
                                           in_quotes(name), in_quotes(name_of(member))));
      }
      add_to_zone(name, found->second);
    }
    if (block.attribute("type").value() == std::string_view("SAME_DIRECTION_ONLY") &&
        builder_.has_zone(name)) {
      builder_.note("same-direction blocks hold one vehicle at a time", name);
    }
  }

  LayoutBuilder& builder_;
  Document document_;
  Element model_;
  GraphChoice groups_;
  std::vector<double> floors_;         ///< The lowest height of each level.
  std::vector<double> heights_;        ///< By NodeId.
  std::set<std::string> peripherals_;  ///< The locations that paths operate.
  std::set<std::string> peripheral_types_;
  std::array<std::pair<const char*, double>, 3> largest_vehicle_{
      {{"length", 0}, {"width", 0}, {"height", 0}}};
  std::unordered_map<std::string, Use> location_types_;
  std::unordered_map<std::string, Member> members_;
  std::map<std::pair<std::string, NodeId>, NodeId> work_nodes_;       ///< By location and point.
  std::unordered_map<std::string, std::set<std::string>> blocks_of_;  ///< By the name of a member.
};

}  // namespace
}  // namespace anchorsim::opentcs

namespace anchorsim {

ImportedLayout read_opentcs(std::string_view text, LayoutBuilder& builder) {
  return opentcs::PlantModelReader(text, builder).read();
}

}  // namespace anchorsim
