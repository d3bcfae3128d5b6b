// C++ rules that misbehave.
#include <anchorsim/plugins/plugin.hpp>

using namespace anchorsim;

namespace {

struct Throws : AssignmentRule {
  Decision assign(const View& /*view*/) override { throw std::runtime_error("out of ideas"); }
};

struct ThrowsANumber : OrderingRule {
  void order(const View& /*view*/, std::vector<Assignment>& /*assignments*/) override { throw 7; }
};

struct ReadsUndeclared : AnchorRule {
  explicit ReadsUndeclared(const Parameters& parameters) { parameters.number("reach"); }
  NodeId choose(const View& /*view*/, VehicleId /*vehicle*/, NodeId from) override { return from; }
};

}  // namespace

ANCHORSIM_PLUGIN(registry) {
  registry.add<Throws>({"throws", ""});
  registry.add<ThrowsANumber>({"throws-a-number", ""});
  registry.add<ReadsUndeclared>({"reads-undeclared", ""});
}
