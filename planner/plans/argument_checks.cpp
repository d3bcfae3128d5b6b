#include "anchorsim/planner/plans/argument_checks.hpp"

#include <algorithm>
#include <cmath>

#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

void require_argument(bool holds, const char* message) {
  if (!holds) throw InputError(message);
}

bool positive_and_finite(double value) { return value > 0 && std::isfinite(value); }

void check_site(const Site& site, const Fleet& fleet) {
  const Layout& layout = site.layout;
  const auto known = [&](NodeId node) { return index_of(node) < layout.nodes.size(); };
  const auto all_known = [&](const std::vector<NodeId>& nodes) {
    return std::all_of(nodes.begin(), nodes.end(), known);
  };
  for (const Node& node : layout.nodes) {
    require_argument(std::isfinite(node.x + node.y + node.heading.value_or(0)),
                     "a node's position or heading is not finite");
  }
  for (const Arc& arc : layout.arcs) {
    require_argument(known(arc.from) && known(arc.to), "an arc ends at no node of the layout");
    require_argument(arc.max_speed.value_or(1) > 0, "an arc's speed limit must be above 0");
    for (const Arc::Point point : arc.via) {
      require_argument(std::isfinite(point.x + point.y), "a point of a curve is not finite");
      require_argument(layout[arc.from].level == layout[arc.to].level, "a lift cannot be a curve");
    }
  }
  for (const Zone& zone : layout.zones) {
    const auto in_layout = [&](ArcId arc) { return index_of(arc) < layout.arcs.size(); };
    require_argument(
        all_known(zone.nodes) && std::all_of(zone.arcs.begin(), zone.arcs.end(), in_layout),
        "a zone has a member that is not in the layout");
  }
  for (const Group& group : layout.groups) {
    require_argument(all_known(group.nodes), "a group has a member that is not in the layout");
  }
  require_argument(all_known(site.anchors) && all_known(site.slots) && all_known(site.stations),
                   "an anchor, slot or station is not in the layout");
  std::vector<bool> is_slot(layout.nodes.size());
  for (const NodeId slot : site.slots.empty() ? site.anchors : site.slots) {
    require_argument(!layout[slot].no_wait, "an anchor cannot be a no_wait node, nor can a slot");
    is_slot[index_of(slot)] = true;
  }
  for (const NodeId anchor : site.anchors) {
    require_argument(is_slot[index_of(anchor)], "where there are slots, each anchor must be one");
  }
  for (const Start& start : fleet.starts) {
    require_argument(known(start.from) && known(start.to) && start.at >= 0 && start.at <= 1,
                     "a start is not on the layout");
  }
}

void check_class(const Fleet& fleet) {
  require_argument(positive_and_finite(fleet.speed) && positive_and_finite(fleet.buffer),
                   "fleet.speed and fleet.buffer must be finite and above 0");
  const auto within = [](std::optional<double> value, double low, double high) {
    return !value || (*value >= low && *value <= high);
  };
  require_argument(positive_and_finite(fleet.speed_loaded.value_or(1)),
                   "fleet.speed_loaded must be finite and above 0");
  require_argument(within(fleet.acceleration, 1e-3, 1e3) && within(fleet.deceleration, 1e-3, 1e3),
                   "fleet.acceleration and fleet.deceleration must be from 0.001 to 1000");
  require_argument(within(fleet.turn_speed, 0.01, 1e5),
                   "fleet.turn_speed must be from 0.01 to 100,000");
  require_argument(within(fleet.corner_angle, 0, 179), "fleet.corner_angle must be from 0 to 179");
  require_argument(fleet.capacity >= 1 && fleet.capacity <= Fleet::max_capacity,
                   "fleet.capacity must be from 1 to 100");
  require_argument(!fleet.tour || (!fleet.tour->stops.empty() && fleet.tour->every > Time()),
                   "a tour needs stops, and a time between its rounds");
  require_argument(within(fleet.max_turn, 0, 179), "fleet.max_turn must be from 0 to 179");
  require_argument(positive_and_finite(fleet.speed_reverse.value_or(1)),
                   "fleet.speed_reverse must be finite and above 0");
  for (const Footprint& outline : {fleet.outline(false), fleet.outline(true)}) {
    const bool is_shape = outline.points.empty() ? outline.radius > 0 : outline.points.size() >= 3;
    require_argument(
        is_shape && outline.clearance >= 0 &&
            2 * outline.reach() + outline.clearance <= fleet.buffer,
        "a footprint needs a radius or three points, and must be given by Fleet::set_footprint");
  }
  for (const Time time : {fleet.load_time, fleet.unload_time}) {
    require_argument(time >= Time() && time.seconds() <= Time::max_seconds,
                     "fleet.load_time and fleet.unload_time must be from 0 to 1e9 seconds");
  }
  if (const auto& battery = fleet.battery) {
    require_argument(
        positive_and_finite(battery->capacity) && positive_and_finite(battery->charging) &&
            within(battery->driving, 0, 1e12) && within(battery->standing, 0, 1e12) &&
            within(battery->per_metre, 0, 1e12) && within(battery->reserve, 0, 0.95) &&
            within(battery->start, 0, 1) && within(battery->spread_to.value_or(0), 0, 1),
        "fleet.battery needs a capacity and a charging power above 0, no power below "
        "0, a reserve from 0 to 0.95, and a start from 0 to 1");
  }
}

void check_numbers(const Fleet& fleet, const PlannerOptions& options) {
  require_argument(fleet.count >= 1 && fleet.count <= Fleet::max_count,
                   "fleet.count must be from 1 to 20,000");
  require_argument(fleet.classes.size() <= Fleet::max_classes,
                   "fleet.classes may have at most 64 classes");
  for (const Fleet& each : fleet.all_classes()) check_class(each);
  if (!fleet.classes.empty()) {
    const Fleet whole = fleet_of(fleet.classes);
    require_argument(
        whole.count == fleet.count && whole.buffer == fleet.buffer,
        "a fleet's count must be the sum of its classes', and its buffer their largest");
  }
  require_argument(options.execution != Execution::guarded || options.links != LinkKind::adjacency,
                   "guarded execution cannot use adjacency links, which keep no distance");
  require_argument(fleet.placement != Placement::given || fleet.starts.size() == fleet.count,
                   "fleet.start must have one place for each vehicle");
  require_argument(options.hops >= 1 && options.hops <= 1000 && options.subdivide >= 1 &&
                       options.subdivide <= 1000,
                   "planner.links.hops and planner.subdivide must be from 1 to 1000");
  require_argument(options.max_piece >= 0, "the greatest length of a piece must not be below 0");
  require_argument(options.weight >= 1 && options.weight <= 10,
                   "planner.weight must be from 1 to 10");
  require_argument(options.latency >= Time() && options.latency.seconds() <= 60,
                   "the latency must be from 0 to 60 s");
  require_argument(options.effort <= 100, "planner.effort must be from 0 to 100");
}

}  // namespace

void check_arguments(const Site& site, const Fleet& fleet, const PlannerOptions& options) {
  check_site(site, fleet);
  check_numbers(fleet, options);
}

}  // namespace anchorsim
