// A hierarchy of moving boxes, which finds those that come near each other at the same moment.
// It has no cell size, so it suits a site of any scale and density.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "anchorsim/models/ids.hpp"

namespace anchorsim::verifier {

/// A box whose sides move at constant speeds through an interval of time.
struct Sweep {
  std::array<double, 4> low{};  ///< x and y at the start, then x and y at the end.
  std::array<double, 4> high{};
  std::uint64_t levels = 0;  ///< Of level_bit. Levels may share a bit: that only costs time.

  /// The part between two fractions of the interval.
  Sweep between(double start, double end) const;
};

inline std::uint64_t level_bit(LevelId level) { return std::uint64_t{1} << (index_of(level) % 64); }

/// Whether at some moment the boxes are within `reach` along both axes.
inline bool come_near(const Sweep& a, const Sweep& b, double reach) {
  if ((a.levels & b.levels) == 0) return false;
  double first = 0;
  double last = 1;
  // Narrows [first, last] to where a gap that changes linearly is closed.
  const auto closes = [&](double at_start, double at_end) {
    if (at_start > 0 && at_end > 0) return false;
    if (at_start > 0) first = std::max(first, at_start / (at_start - at_end));
    if (at_end > 0) last = std::min(last, at_start / (at_start - at_end));
    return true;
  };
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const std::size_t end = axis + 2;
    if (!closes(a.low[axis] - b.high[axis] - reach, a.low[end] - b.high[end] - reach) ||
        !closes(b.low[axis] - a.high[axis] - reach, b.low[end] - a.high[end] - reach)) {
      return false;
    }
  }
  return first <= last;
}

/// In both searches `near` prunes and `visit` takes positions in the list that was built from. A
/// search stops, and returns false, as soon as `visit` does.
class SweepTree {
 public:
  void build(const std::vector<Sweep>& sweeps);
  bool empty() const { return branches_.empty(); }

  /// Calls visit(i) for each sweep that near(sweep) accepts.
  template <class Near, class Visit>
  bool search(const Near& near, const Visit& visit) const {
    for (std::size_t at = 0; at < branches_.size();) {
      const Branch& branch = branches_[at];
      const bool accepted = near(branch.box);
      if (accepted && branch.size == 1 && !visit(branch.item)) return false;
      at += accepted ? 1 : branch.size;
    }
    return true;
  }

  /// Calls visit(i, j) once for each two sweeps that near(one, other) accepts. Neighbours come
  /// first, so a reach that shrinks to the least distance yet found does so early.
  template <class Near, class Visit>
  bool pairs(const Near& near, const Visit& visit) const {
    for (std::size_t at = branches_.size(); at-- > 0;) {
      if (branches_[at].size > 1 && !across(at + 1, second(at), near, visit)) return false;
    }
    return true;
  }

 private:
  /// Its first half follows it at once.
  struct Branch {
    Sweep box;
    std::uint32_t size = 1;  ///< Itself and all below it.
    std::uint32_t item = 0;  ///< Of a leaf.
  };
  struct Centre {
    std::array<double, 5> key;
    std::uint32_t item;
  };

  void grow(const std::vector<Sweep>& sweeps, std::size_t first, std::size_t last);
  std::size_t second(std::size_t at) const { return at + 1 + branches_[at + 1].size; }

  template <class Near, class Visit>
  bool across(std::size_t a, std::size_t b, const Near& near, const Visit& visit) const {
    if (!near(branches_[a].box, branches_[b].box)) return true;
    if (branches_[a].size < branches_[b].size) std::swap(a, b);
    if (branches_[a].size == 1) return visit(branches_[a].item, branches_[b].item);
    return across(a + 1, b, near, visit) && across(second(a), b, near, visit);
  }

  std::vector<Branch> branches_;
  std::vector<Centre> centres_;
};

}  // namespace anchorsim::verifier
