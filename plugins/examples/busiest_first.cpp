// An ordering rule: the vehicles that have done the most get the better paths.
#include <algorithm>
#include <anchorsim/plugins/plugin.hpp>

using namespace anchorsim;

namespace {

class BusiestFirst : public OrderingRule {
 public:
  void order(const View& view, std::vector<Assignment>& assignments) override {
    std::stable_sort(assignments.begin(), assignments.end(), [&](Assignment a, Assignment b) {
      return view.vehicle(a.vehicle).given > view.vehicle(b.vehicle).given;
    });
  }
};

}  // namespace

ANCHORSIM_PLUGIN(registry) {
  registry.add<BusiestFirst>({"busiest-first", "Paths the most used vehicle first"});
}
