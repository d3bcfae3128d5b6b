// The paper's ordering.
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

class RandomOrdering final : public OrderingRule {
 public:
  void order(const View& view, std::vector<Assignment>& assignments) override {
    view.random().shuffle(assignments);
  }
};

}  // namespace

void add_random_ordering(Registry& registry) {
  registry.add<RandomOrdering>({"random", "Paths assignments in a random order"});
}

}  // namespace anchorsim::builtin
