#include "anchorsim/planner/dispatch/traffic.hpp"

#include <algorithm>
#include <cmath>

#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/anchoring/condition.hpp"

namespace anchorsim {
namespace {

void require_argument(bool holds, const char* message) {
  if (!holds) throw InputError(message);
}

bool positive_and_finite(double value) { return value > 0 && std::isfinite(value); }

/// A scenario has been checked already, with better messages. A library's caller may not have been.
void check_site(const Site& site, const Fleet& fleet) {
  const Layout& layout = site.layout;
  const auto known = [&](NodeId node) { return index_of(node) < layout.nodes.size(); };
  const auto all_known = [&](const std::vector<NodeId>& nodes) {
    return std::all_of(nodes.begin(), nodes.end(), known);
  };
  for (const Node& node : layout.nodes) {
    require_argument(std::isfinite(node.x + node.y), "a node's position is not finite");
  }
  for (const Arc& arc : layout.arcs) {
    require_argument(known(arc.from) && known(arc.to), "an arc ends at no node of the layout");
    require_argument(arc.max_speed.value_or(1) > 0, "an arc's speed limit must be above 0");
  }
  for (const Zone& zone : layout.zones) {
    const auto in_layout = [&](ArcId arc) { return index_of(arc) < layout.arcs.size(); };
    require_argument(
        all_known(zone.nodes) && std::all_of(zone.arcs.begin(), zone.arcs.end(), in_layout),
        "a zone has a member that is not in the layout");
  }
  require_argument(all_known(site.anchors) && all_known(site.stations),
                   "an anchor or station is not in the layout");
  for (const Start& start : fleet.starts) {
    require_argument(known(start.from) && known(start.to) && start.at >= 0 && start.at <= 1,
                     "a start is not on the layout");
  }
}

void check_numbers(const Fleet& fleet, const PlannerOptions& options) {
  require_argument(fleet.count >= 1 && fleet.count <= Fleet::max_count,
                   "fleet.count must be from 1 to 20,000");
  require_argument(positive_and_finite(fleet.speed) && positive_and_finite(fleet.buffer),
                   "fleet.speed and fleet.buffer must be finite and above 0");
  for (const Time time : {fleet.load_time, fleet.unload_time}) {
    require_argument(time >= Time() && time.seconds() <= Time::max_seconds,
                     "fleet.load_time and fleet.unload_time must be from 0 to 1e9 seconds");
  }
  require_argument(fleet.placement != Placement::given || fleet.starts.size() == fleet.count,
                   "fleet.start must have one place for each vehicle");
  require_argument(options.hops >= 1 && options.hops <= 1000 && options.subdivide >= 1 &&
                       options.subdivide <= 1000,
                   "planner.links.hops and planner.subdivide must be from 1 to 1000");
  require_argument(options.max_piece >= 0, "the greatest length of a piece must not be below 0");
  require_argument(options.weight >= 1 && options.weight <= 10,
                   "planner.weight must be from 1 to 10");
  require_argument(options.effort <= 100, "planner.effort must be from 0 to 100");
}

Roadmap make_roadmap(const Site& site, const Fleet& fleet, const PlannerOptions& options,
                     std::vector<NodeId>& starts) {
  check_site(site, fleet);
  check_numbers(fleet, options);
  Subdivision cut = subdivide(
      site.layout, options.subdivide, options.max_piece,
      fleet.placement == Placement::given ? std::span(fleet.starts) : std::span<const Start>());
  starts = std::move(cut.starts);
  return {std::move(cut.layout), fleet.speed};
}

}  // namespace

Traffic::Traffic(Site the_site, Fleet the_fleet, PlannerOptions the_options)
    : site(std::move(the_site)),
      fleet(std::move(the_fleet)),
      options(std::move(the_options)),
      roadmap(make_roadmap(site, fleet, options, given_starts)),
      links(roadmap, fleet.buffer, options.links, options.hops),
      distances(roadmap),
      schedule(links, options.reserver, site.layout.nodes.size()),
      pather(roadmap, schedule.graph(), distances) {
  if (options.heuristic == Heuristic::manhattan) require_manhattan_admissible(roadmap);

  std::vector<Shadow> shadows;
  shadows.reserve(site.anchors.size());
  for (const NodeId anchor : site.anchors) shadows.push_back(links.shadow_of(anchor));
  const auto problems =
      anchor_problems(roadmap.layout(), site.anchors, shadows, site.stations, fleet.count);
  if (problems.empty()) return;
  const bool by_hops = options.links == LinkKind::adjacency;
  throw InputError((by_hops ? "with adjacency links of this many hops, " : "") +
                   problems.front().message);
}

}  // namespace anchorsim
