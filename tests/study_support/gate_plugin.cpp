// A rule that lets a test see each run begin, and hold it there: no test depends on timing.
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <thread>
#include <utility>

#include "anchorsim/plugins/plugin.hpp"

namespace {

/// Adds a byte to the file GATE.tally, and waits for as long as the file GATE exists.
void pass_gate(const std::string& gate) {
  std::puts("a plugin may print");
  std::ofstream(gate + ".tally", std::ios::app) << '.';
  while (std::filesystem::exists(gate)) std::this_thread::sleep_for(std::chrono::milliseconds(10));
}

/// Parks each vehicle where it was, after passing the gate at its first choice in each run.
class Gated final : public anchorsim::AnchorRule {
 public:
  explicit Gated(const anchorsim::Parameters& parameters) : gate_(parameters.text("gate")) {}

  anchorsim::NodeId choose(const anchorsim::View& view, anchorsim::VehicleId vehicle,
                           anchorsim::NodeId) override {
    if (!std::exchange(passed_, true)) pass_gate(gate_);
    return view.vehicle(vehicle).anchor;
  }

 private:
  std::string gate_;
  bool passed_ = false;
};

}  // namespace

ANCHORSIM_PLUGIN(registry) {
  registry.add<Gated>({"gated", "Waits at a gate", {{"gate", std::string("gate"), "A file"}}});
}
