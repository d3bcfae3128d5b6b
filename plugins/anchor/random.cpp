// The paper's choice of anchor.
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class RandomAnchor final : public AnchorRule {
 public:
  NodeId choose(const View& view, VehicleId vehicle, NodeId /*from*/) override {
    const std::span<const NodeId> free = view.free_anchors();
    const std::size_t drawn = view.random().below(free.size() + 1);
    return drawn < free.size() ? free[drawn] : view.vehicle(vehicle).anchor;
  }
};

}  // namespace

void add_random_anchor(Registry& registry) {
  registry.add<RandomAnchor>({"random", "Parks at a random anchor, free or its own"});
}

}  // namespace anchorsim::builtin
