#include "anchorsim/plugins/assignment/min_cost_matching.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace anchorsim::builtin {

void MinCostMatching::resize(std::size_t rows, std::size_t columns) {
  transposed_ = rows > columns;
  few_ = std::min(rows, columns);
  many_ = std::max(rows, columns);
  if (costs_.size() < few_ * many_) costs_.resize(few_ * many_);
}

const std::vector<std::size_t>& MinCostMatching::solve() {
  mate_of_few_.assign(few_, unmatched);
  mate_of_many_.assign(many_, unmatched);
  prices_.assign(many_, 0);
  came_from_.resize(many_);
  for (std::size_t start = 0; start < few_; ++start) augment(start);
  return transposed_ ? mate_of_many_ : mate_of_few_;
}

/// Dijkstra's algorithm over costs less prices, from `start` to the nearest of the many that is
/// free.
void MinCostMatching::augment(std::size_t start) {
  // A settled item's price is lowered by this for the while, which keeps it out of the scan.
  constexpr std::int64_t far = std::numeric_limits<std::int64_t>::max() / 4;
  distances_.assign(many_, far);
  settled_.clear();
  // As locals, these stay in registers.
  const std::size_t many = many_;
  const std::int64_t* const prices = prices_.data();
  std::int64_t* const distances = distances_.data();
  std::uint32_t* const came_from = came_from_.data();
  std::size_t from = start;
  std::int64_t base = 0;
  std::size_t nearest = 0;
  std::int64_t least = 0;
  while (true) {
    const std::int64_t* const costs = &costs_[from * many_];
    least = far;
    for (std::size_t i = 0; i < many; ++i) {
      const std::int64_t through = base + costs[i] - prices[i];
      came_from[i] = through < distances[i] ? static_cast<std::uint32_t>(from) : came_from[i];
      const std::int64_t distance = distances[i] = std::min(through, distances[i]);
      if (distance > least) [[likely]]
        continue;
      if (distance < least || mate_of_many_[i] == unmatched) {
        least = distance;
        nearest = i;
      }
    }
    if (mate_of_many_[nearest] == unmatched) break;
    from = mate_of_many_[nearest];
    base = least - (costs_[from * many_ + nearest] - prices_[nearest]);
    settled_.emplace_back(nearest, least);
    distances_[nearest] = far;
    prices_[nearest] -= 2 * far;
  }
  for (const auto& [item, distance] : settled_) prices_[item] += 2 * far + distance - least;
  while (nearest != unmatched) {
    mate_of_many_[nearest] = came_from_[nearest];
    nearest = std::exchange(mate_of_few_[came_from_[nearest]], nearest);
  }
}

}  // namespace anchorsim::builtin
