// Gets a vehicle out of the way with the least driving.
#include <algorithm>

#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class NearestAnchor final : public AnchorRule {
 public:
  NodeId choose(const View& view, VehicleId vehicle, NodeId from) override {
    const NodeId present = view.vehicle(vehicle).anchor;
    if (view.free_anchors().empty()) return present;

    // Each anchor that is asked about costs a distance table. No drive is shorter than the straight
    // line, so going by that rules most of them out unasked.
    const Layout& layout = view.site().layout;
    std::vector<std::pair<double, NodeId>> by_line;
    for (const NodeId anchor : view.free_anchors()) {
      by_line.emplace_back(straight_line(layout[from], layout[anchor]), anchor);
    }
    std::ranges::sort(by_line);

    const double speed = view.fleet().of(vehicle).speed;
    NodeId nearest = present;
    Time least = view.travel(from, present);
    for (const auto& [metres, anchor] : by_line) {
      if (metres / speed >= least.seconds()) break;
      if (const Time drive = view.travel(from, anchor); drive < least) {
        least = drive;
        nearest = anchor;
      }
    }
    return nearest;
  }
};

}  // namespace

void add_nearest_anchor(Registry& registry) {
  registry.add<NearestAnchor>({"nearest", "Parks at the anchor nearest to its last stop"});
}

}  // namespace anchorsim::builtin
