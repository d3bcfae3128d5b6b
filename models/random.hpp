// Seeded random numbers that are the same with every standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace anchorsim {

/// A SplitMix64 stream. Each purpose has its own, so that drawing more for one changes no other.
class Random {
 public:
  Random(std::uint64_t seed, std::string_view purpose);

  std::uint64_t next();
  /// Uniform in 0, 1, ..., bound - 1. Throws std::invalid_argument if `bound` is 0.
  std::size_t below(std::size_t bound);
  /// Uniform in [0, 1).
  double uniform();
  double exponential(double mean);

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace anchorsim
