// Each vehicle has a parking place of its own, as with personal chargers.
#include <algorithm>

#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class HomeAnchor final : public AnchorRule {
 public:
  NodeId choose(const View& view, VehicleId vehicle, NodeId /*from*/) override {
    const VehicleState state = view.vehicle(vehicle);
    const std::span<const NodeId> free = view.free_anchors();
    const bool vacant = state.home != state.anchor && std::ranges::count(free, state.home) > 0;
    return vacant ? state.home : state.anchor;
  }
};

}  // namespace

void add_home_anchor(Registry& registry) {
  registry.add<HomeAnchor>({"home", "Parks at the anchor that the vehicle first held"});
}

}  // namespace anchorsim::builtin
