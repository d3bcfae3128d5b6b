// Bets that the next demands will arise where the latest ones did.
#include <algorithm>

#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class NearDemandAnchor final : public AnchorRule {
 public:
  explicit NearDemandAnchor(const Parameters& parameters)
      : memory_(static_cast<std::size_t>(parameters.integer("memory"))) {}

  NodeId choose(const View& view, VehicleId vehicle, NodeId /*from*/) override {
    NodeId best = view.vehicle(vehicle).anchor;
    if (view.free_anchors().empty()) return best;
    double least = seconds_to_pickups(view, vehicle, best);
    for (const NodeId anchor : view.free_anchors()) {
      if (const double seconds = seconds_to_pickups(view, vehicle, anchor); seconds < least) {
        least = seconds;
        best = anchor;
      }
    }
    return best;
  }

 private:
  double seconds_to_pickups(const View& view, VehicleId vehicle, NodeId anchor) const {
    const std::size_t end = view.released();
    double sum = 0;
    for (std::size_t i = end - std::min(end, memory_); i < end; ++i) {
      if (!view.can_carry(vehicle, id_at<DemandId>(i))) continue;
      sum += view.travel(anchor, view.demand(id_at<DemandId>(i)).pickup).seconds();
    }
    return sum;
  }

  std::size_t memory_;
};

}  // namespace

void add_near_demand_anchor(Registry& registry) {
  registry.add<NearDemandAnchor>({"near-demand",
                                  "Parks near the pickups of the latest demands",
                                  {{.name = "memory",
                                    .standard = 20,
                                    .summary = "How many of the latest demands count",
                                    .min = 1,
                                    .max = 10000}}});
}

}  // namespace anchorsim::builtin
