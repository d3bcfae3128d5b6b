// A warehouse, seen from above with y pointing up:
//
//      +------+---+---+---+    back cross aisle
//    P-+-P    R   R   R   R    aisles, with a stop R at each rack bay
//    P-+-P    +---+---+---+    cross aisle
//    P-+-P    R   R   R   R    parking lanes, with a bay P on either side
//      +------+---+---+---+    front cross aisle
//             +-+-+---+-+-+    apron
//               D       D      docks
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "anchorsim/framework/generate/generators.hpp"
#include "anchorsim/framework/layouts/layout_file.hpp"

namespace anchorsim {
namespace {

struct WarehousePlan {
  std::size_t aisles = 6;
  std::size_t bays = 8;  ///< Along an aisle, from one cross aisle to the next.
  std::size_t cross_aisles = 1;
  std::size_t docks = 4;
  std::size_t parking = 20;
  double aisle_spacing = 5.5;
  double bay_width = 2.8;
  bool one_way = false;
  std::size_t chargers = 0;  ///< So many of the first parking bays have one.
};

WarehousePlan read_plan(const Yaml& section) {
  section.allow_only({"aisles", "bays", "cross_aisles", "docks", "parking", "aisle_spacing",
                      "bay_width", "one_way", "chargers"});
  WarehousePlan plan;
  const auto read = [&](const char* key, std::int64_t least, std::int64_t most,
                        std::size_t& count) {
    if (section[key]) count = static_cast<std::size_t>(section[key].integer(least, most));
  };
  read("aisles", 2, 1000, plan.aisles);
  read("bays", 1, 1000, plan.bays);
  read("cross_aisles", 0, 100, plan.cross_aisles);
  read("docks", 1, 1000, plan.docks);
  read("parking", 1, 20'000, plan.parking);
  read("chargers", 0, 20'000, plan.chargers);
  if (plan.chargers > plan.parking) {
    section["chargers"].fail(fmt::format(
        R"(each charger is in a parking bay, and {} chargers do not fit in {}; raise "parking")",
        plan.chargers, plan.parking));
  }
  if (section["aisle_spacing"]) plan.aisle_spacing = section["aisle_spacing"].number(0.1, 100);
  if (section["bay_width"]) plan.bay_width = section["bay_width"].number(0.1, 100);
  plan.one_way = section["one_way"].boolean_or(plan.one_way);
  const std::size_t stops = plan.aisles * (plan.bays + 1) * (plan.cross_aisles + 1);
  if (stops > LayoutLimits::nodes / 2) {
    section.fail(fmt::format("the warehouse would have {} stops in its aisles; the limit is {}",
                             stops, LayoutLimits::nodes / 2));
  }
  return plan;
}

double to_millimetre(double metres) { return std::round(metres * 1000) / 1000; }

class WarehouseBuilder {
 public:
  WarehouseBuilder(const WarehousePlan& plan, double buffer)
      : plan_(plan),
        // The margin keeps rounding to millimetres from eating into the buffer.
        clearance_(std::max(2.5, buffer + 0.01)),
        block_(2 * clearance_ + static_cast<double>(plan.bays - 1) * plan.bay_width) {}

  Layout build() && {
    for (std::size_t aisle = 0; aisle < plan_.aisles; ++aisle) add_aisle(aisle);
    add_docks();
    add_parking();
    add_racks();
    return std::move(layout_);
  }

 private:
  enum class Role { none, station, anchor };

  NodeId add_node(std::string id, double x, double y, Role role = Role::none) {
    layout_.nodes.push_back({.id = std::move(id),
                             .x = to_millimetre(x),
                             .y = to_millimetre(y),
                             .anchor = role == Role::anchor,
                             .station = role == Role::station});
    return id_at<NodeId>(layout_.nodes.size() - 1);
  }

  void join(NodeId a, NodeId b) {
    layout_.arcs.push_back({a, b});
    layout_.arcs.push_back({b, a});
  }

  /// One-way aisles alternate, and the first leads away from the docks.
  void join_in_aisle(std::size_t aisle, NodeId nearer, NodeId farther) {
    if (!plan_.one_way) return join(nearer, farther);
    layout_.arcs.push_back(aisle % 2 == 0 ? Arc{nearer, farther} : Arc{farther, nearer});
  }

  void add_aisle(std::size_t aisle) {
    const double x = static_cast<double>(aisle) * plan_.aisle_spacing;
    std::vector<NodeId> crossings{add_node(fmt::format("Cross-{}-0", aisle + 1), x, 0)};
    for (std::size_t block = 0; block <= plan_.cross_aisles; ++block) {
      const double front = static_cast<double>(block) * block_;
      NodeId last = crossings.back();
      for (std::size_t bay = 0; bay < plan_.bays; ++bay) {
        const NodeId stop = add_node(
            fmt::format("Rack-{}-{}", aisle + 1, block * plan_.bays + bay + 1), x,
            front + clearance_ + static_cast<double>(bay) * plan_.bay_width, Role::station);
        join_in_aisle(aisle, last, stop);
        last = stop;
      }
      crossings.push_back(
          add_node(fmt::format("Cross-{}-{}", aisle + 1, block + 1), x, front + block_));
      join_in_aisle(aisle, last, crossings.back());
    }
    for (std::size_t i = 0; aisle > 0 && i < crossings.size(); ++i)
      join(crossings_.back()[i], crossings[i]);
    crossings_.push_back(std::move(crossings));
  }

  void add_docks() {
    const double depth = 1.6 * clearance_;
    const double width = static_cast<double>(plan_.aisles - 1) * plan_.aisle_spacing;
    const double pitch = std::max(depth, width / static_cast<double>(plan_.docks));
    std::map<double, std::vector<NodeId>> beside_apron;  // By x.
    for (const std::vector<NodeId>& aisle : crossings_) {
      beside_apron[layout_[aisle.front()].x].push_back(aisle.front());
    }
    for (std::size_t dock = 0; dock < plan_.docks; ++dock) {
      const NodeId node =
          add_node(fmt::format("Dock-{}", dock + 1), (static_cast<double>(dock) + 0.5) * pitch,
                   -2 * depth, Role::station);
      beside_apron[layout_[node].x].push_back(node);
    }
    std::size_t count = 0;
    NodeId last{};
    for (const auto& [x, nodes] : beside_apron) {
      const NodeId apron = add_node(fmt::format("Apron-{}", ++count), x, -depth);
      for (const NodeId node : nodes) join(apron, node);
      if (count > 1) join(last, apron);
      last = apron;
    }
  }

  /// As many lanes as the bays need, side by side, each from the front cross aisle to the back one.
  void add_parking() {
    const double depth = static_cast<double>(plan_.cross_aisles + 1) * block_;
    const auto most_rows = static_cast<std::size_t>(std::max(1.0, depth / clearance_ - 1));
    const std::size_t lanes = (plan_.parking + 2 * most_rows - 1) / (2 * most_rows);
    const std::size_t rows = (plan_.parking + 2 * lanes - 1) / (2 * lanes);
    NodeId front = crossings_.front().front();
    NodeId back = crossings_.front().back();
    std::size_t bays = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const double x = -std::max(plan_.aisle_spacing, clearance_) -
                       static_cast<double>(3 * lane + 1) * clearance_;
      const auto add_stop = [&](std::size_t row, double y, NodeId neighbour) {
        const NodeId node = add_node(fmt::format("Yard-{}-{}", lane + 1, row), x, y);
        join(neighbour, node);
        return node;
      };
      NodeId last = front = add_stop(0, 0, front);
      for (std::size_t row = 1; row <= rows; ++row) {
        const double y = static_cast<double>(row) * clearance_;
        last = add_stop(row, y, last);
        for (const double side : {clearance_, -clearance_}) {
          if (bays == plan_.parking) break;
          join(last, add_node(fmt::format("Park-{}", ++bays), x + side, y, Role::anchor));
          layout_.nodes.back().charger = bays <= plan_.chargers;
        }
      }
      back = add_stop(rows + 1, depth, back);
      join(last, back);
    }
  }

  /// A rack on either side of each aisle. Between two aisles they stand back to back.
  void add_racks() {
    const double half_aisle = 0.3 * plan_.aisle_spacing;
    const double half_pitch = plan_.aisle_spacing / 2;
    const double overhang = std::min(plan_.bay_width, clearance_) / 2;
    for (std::size_t gap = 0; gap <= plan_.aisles; ++gap) {
      const double x = static_cast<double>(gap) * plan_.aisle_spacing - half_pitch;
      const double left = to_millimetre(gap == 0 ? x : x - half_pitch + half_aisle);
      const double right = to_millimetre(gap == plan_.aisles ? x : x + half_pitch - half_aisle);
      for (std::size_t block = 0; block <= plan_.cross_aisles; ++block) {
        const double front = static_cast<double>(block) * block_;
        const double near = to_millimetre(front + clearance_ - overhang);
        const double far = to_millimetre(front + block_ - clearance_ + overhang);
        layout_.walls.push_back(
            {.points = {{left, near}, {right, near}, {right, far}, {left, far}}, .solid = true});
      }
    }
  }

  WarehousePlan plan_;
  double clearance_;  ///< Round a parking bay, and from a cross aisle to the first rack bay.
  double block_;      ///< From one cross aisle to the next.
  Layout layout_;
  std::vector<std::vector<NodeId>> crossings_;  ///< Of each aisle, from front to back.
};

}  // namespace

Layout warehouse(const Yaml& section, double buffer) {
  return WarehouseBuilder(read_plan(section), buffer).build();
}

}  // namespace anchorsim
