// An anchor rule: park close to the oldest demand that is still waiting.
#include <anchorsim/plugins/plugin.hpp>

using namespace anchorsim;

namespace {

class NearPickup : public AnchorRule {
 public:
  NodeId choose(const View& view, VehicleId vehicle, NodeId from) override {
    const NodeId goal = view.waiting().empty() ? from : view.demand(view.waiting().front()).pickup;
    NodeId best = view.vehicle(vehicle).anchor;
    for (const NodeId anchor : view.free_anchors()) {
      if (view.travel(anchor, goal) < view.travel(best, goal)) best = anchor;
    }
    return best;
  }
};

}  // namespace

ANCHORSIM_PLUGIN(registry) {
  registry.add<NearPickup>({"near-pickup", "Parks near the oldest waiting demand"});
}
