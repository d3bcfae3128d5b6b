#include "anchorsim/framework/verify/sweep_tree.hpp"

#include <bit>

namespace anchorsim::verifier {

Sweep Sweep::between(double start, double end) const {
  const auto part = [&](const std::array<double, 4>& side) {
    const double dx = side[2] - side[0];
    const double dy = side[3] - side[1];
    return std::array{side[0] + dx * start, side[1] + dy * start, side[0] + dx * end,
                      side[1] + dy * end};
  };
  return {part(low), part(high), levels};
}

void SweepTree::build(const std::vector<Sweep>& sweeps) {
  constexpr double level_height = 1e15;  // Above any distance, so that levels are parted first.
  branches_.clear();
  centres_.resize(sweeps.size());
  for (std::uint32_t item = 0; item < sweeps.size(); ++item) {
    const Sweep& sweep = sweeps[item];
    Centre& centre = centres_[item];
    for (std::size_t i = 0; i < 4; ++i) centre.key[i] = sweep.low[i] + sweep.high[i];
    centre.key[4] = level_height * std::countr_zero(sweep.levels);
    centre.item = item;
  }
  if (sweeps.empty()) return;
  branches_.reserve(2 * sweeps.size());
  grow(sweeps, 0, sweeps.size());
}

void SweepTree::grow(const std::vector<Sweep>& sweeps, std::size_t first, std::size_t last) {
  if (last - first == 1) {
    branches_.push_back({sweeps[centres_[first].item], 1, centres_[first].item});
    return;
  }
  std::array<double, 5> least = centres_[first].key;
  std::array<double, 5> most = least;
  for (std::size_t i = first + 1; i < last; ++i) {
    for (std::size_t k = 0; k < 5; ++k) {
      least[k] = std::min(least[k], centres_[i].key[k]);
      most[k] = std::max(most[k], centres_[i].key[k]);
    }
  }
  std::size_t widest = 0;
  for (std::size_t k = 1; k < 5; ++k) {
    if (most[k] - least[k] > most[widest] - least[widest]) widest = k;
  }
  const std::size_t middle = (first + last) / 2;
  std::nth_element(centres_.data() + first, centres_.data() + middle, centres_.data() + last,
                   [&](const Centre& a, const Centre& b) { return a.key[widest] < b.key[widest]; });

  const std::size_t at = branches_.size();
  branches_.emplace_back();
  grow(sweeps, first, middle);
  grow(sweeps, middle, last);
  Branch& branch = branches_[at];
  const Sweep& one = branches_[at + 1].box;
  const Sweep& other = branches_[second(at)].box;
  for (std::size_t k = 0; k < 4; ++k) {
    branch.box.low[k] = std::min(one.low[k], other.low[k]);
    branch.box.high[k] = std::max(one.high[k], other.high[k]);
  }
  branch.box.levels = one.levels | other.levels;
  branch.size = static_cast<std::uint32_t>(branches_.size() - at);
}

}  // namespace anchorsim::verifier
