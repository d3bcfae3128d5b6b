#include "fixtures.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <map>

#include "anchorsim/framework/verify/verify.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

class GivenAssignment final : public AssignmentRule {
 public:
  explicit GivenAssignment(std::function<Decision(const View&)> rule) : rule_(std::move(rule)) {}
  Decision assign(const View& view) override { return rule_(view); }

 private:
  std::function<Decision(const View&)> rule_;
};

}  // namespace

void apply_order(const Order& order, Time now, TimePath& path) {
  REQUIRE(order.keep <= path.size());
  if (order.keep < path.size()) REQUIRE(path[order.keep].time > now);
  path.resize(order.keep);
  path.insert(path.end(), order.waypoints.begin(), order.waypoints.end());
}

Site draw(const std::vector<std::string>& rows) {
  const auto at = [&](std::size_t x, std::size_t y) {
    return y < rows.size() && x < rows[y].size() ? rows[y][x] : ' ';
  };
  const auto is_one_of = [](char c, std::string_view set) { return set.find(c) != set.npos; };
  Site site;
  std::map<std::pair<std::size_t, std::size_t>, NodeId> nodes;
  for (std::size_t y = 0; y < rows.size(); ++y) {
    for (std::size_t x = 0; x < rows[y].size(); ++x) {
      const char c = at(x, y);
      if (is_one_of(c, " -|<>^v")) continue;
      const auto id = nodes[{x, y}] = id_at<NodeId>(site.layout.nodes.size());
      site.layout.nodes.push_back({{c}, static_cast<double>(x), static_cast<double>(y)});
      if (c != '+') (std::isdigit(c) != 0 ? site.anchors : site.stations).push_back(id);
    }
  }
  for (const auto& [place, from] : nodes) {
    for (const std::string_view marks : {"-><", "|v^"}) {
      auto [x, y] = place;
      std::size_t& along = marks[0] == '-' ? x : y;
      std::string lane;
      for (++along; is_one_of(at(x, y), marks); ++along) lane += at(x, y);
      const auto to = nodes.find({x, y});
      if (to == nodes.end()) continue;
      if (!is_one_of(marks[2], lane)) site.layout.arcs.push_back({from, to->second});
      if (!is_one_of(marks[1], lane)) site.layout.arcs.push_back({to->second, from});
    }
  }
  std::sort(site.anchors.begin(), site.anchors.end(),
            [&](NodeId a, NodeId b) { return site.layout[a].id < site.layout[b].id; });
  return site;
}

NodeId node_named(const Site& site, const std::string& id) {
  const auto& nodes = site.layout.nodes;
  const auto node =
      std::find_if(nodes.begin(), nodes.end(), [&](const Node& each) { return each.id == id; });
  REQUIRE(node != nodes.end());
  return id_at<NodeId>(node - nodes.begin());
}

Layout random_lattice(Random& random) {
  Layout layout;
  for (std::size_t i = 4 + random.below(7); i > 0; --i) {
    layout.nodes.push_back({std::to_string(i), static_cast<double>(random.below(4)),
                            static_cast<double>(random.below(3))});
  }
  for (std::size_t a = 0; a < layout.nodes.size(); ++a) {
    for (std::size_t b = 0; b < layout.nodes.size(); ++b) {
      const bool in_line =
          layout.nodes[a].x == layout.nodes[b].x || layout.nodes[a].y == layout.nodes[b].y;
      if (a == b || !in_line || random.below(4) == 0) continue;
      layout.arcs.push_back({id_at<NodeId>(a), id_at<NodeId>(b), random.below(4) == 0 ? 4.0 : 0.0});
    }
  }
  return layout;
}

void for_many_seeds(int count, const std::function<void(Random&)>& property) {
  constexpr int rapidcheck_runs = 100;
  const auto seeds = rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
  REQUIRE(rc::check([&] {
    const std::uint64_t seed = *seeds;
    for (int i = 0; i < count / rapidcheck_runs; ++i) {
      INFO("seed " << seed << ", stream " << i);
      Random random(seed, std::to_string(i));
      property(random);
    }
  }));
}

Demand& Situation::add(double release, const std::string& pickup, const std::string& dropoff) {
  demands.push_back({std::to_string(demands.size()), Time::from_seconds(release),
                     node_named(site, pickup), node_named(site, dropoff)});
  return demands.back();
}

void Situation::pin(std::size_t vehicle, double release, const std::string& pickup,
                    const std::string& dropoff) {
  add(release, pickup, dropoff).vehicle = id_at<VehicleId>(vehicle - 1);
}

void Situation::start_at(const std::vector<std::string>& nodes) {
  fleet.placement = Placement::given;
  fleet.count = nodes.size();
  for (const std::string& id : nodes) fleet.starts.push_back({node_named(site, id)});
}

void Situation::run() {
  Rules rules = builtin_rules().make(options);
  if (assignment) rules.assignment = std::make_unique<GivenAssignment>(assignment);
  Dispatcher dispatcher(site, fleet, options, std::move(rules), seed);
  timetable.assign(fleet.count, {});
  auto next = demands.begin();
  for (std::optional<Time> now = Time(); now;) {
    for (; next != demands.end() && next->release <= *now; ++next) dispatcher.release(*next);
    if (next == demands.end()) dispatcher.close();
    for (const Order& order : dispatcher.decide(*now)) {
      apply_order(order, *now, timetable[index_of(order.vehicle)]);
    }
    now = dispatcher.next_decision();
    if (next != demands.end()) now = std::min(now.value_or(Time::forever()), next->release);
  }
  const Verdict verdict = verify(site, fleet, demands, timetable);
  INFO(describe(verdict.violations));
  REQUIRE(verdict.ok());
  min_separation = verdict.min_separation;
}

std::pair<std::string, double> Situation::event(Event kind, std::size_t demand) const {
  for (std::size_t i = 0; i < timetable.size(); ++i) {
    for (const Waypoint& waypoint : timetable[i]) {
      if (waypoint.event != kind || index_of(waypoint.demand) != demand) continue;
      return {name_of(id_at<VehicleId>(i)), waypoint.time.seconds()};
    }
  }
  FAIL("demand " << demand << " has no such event");
  return {};
}

std::string Situation::parked_at(std::size_t vehicle) const {
  return site.layout[timetable.at(vehicle - 1).back().node.value()].id;
}

}  // namespace anchorsim::test
