// The gap-query tree's operations against its size, which should make little difference.
#include <benchmark/benchmark.h>

#include "anchorsim/models/random.hpp"
#include "anchorsim/planner/reservations/gap_tree.hpp"
#include "bench/benchmarks.hpp"

namespace anchorsim::bench {
namespace {

void insert_query_remove(benchmark::State& state) {
  const std::int64_t pieces = state.range(0);
  GapTree tree;
  for (std::int64_t i = 0; i < pieces; ++i) {
    tree.insert({Time(10 * i), Time(10 * i + 5)}, VehicleId{0});
  }
  Random random(1, "tree");
  for ([[maybe_unused]] auto iteration : state) {
    const Time begin(static_cast<std::int64_t>(random.below(10 * pieces)));
    tree.insert({begin, begin + Time(12)}, VehicleId{1});
    benchmark::DoNotOptimize(tree.window_from(begin, VehicleId{2}));
    tree.remove({begin, begin + Time(12)}, VehicleId{1});
  }
}

}  // namespace

void measure_tree(const Settings& settings) {
  benchmark::RegisterBenchmark("insert, query and remove", insert_query_remove)
      ->RangeMultiplier(16)
      ->Range(16, settings.quick ? 256 : 1 << 20)
      ->MinTime(settings.quick ? 0.01 : 0.5);
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace anchorsim::bench
