// The set of vehicles that hold one stretch of time on a resource.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

/// One word. Up to four vehicles are packed in it, which is nearly every set; more go to the heap.
class Holders {
 public:
  explicit Holders(VehicleId vehicle) : word_(code_of(vehicle) << 1U) {}
  Holders(const Holders& other) : word_(other.word_) {
    if (spilled()) spill(other.heap());
  }
  Holders(Holders&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Holders& operator=(const Holders& other) { return *this = Holders(other); }
  Holders& operator=(Holders&& other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  ~Holders() {
    if (spilled()) delete &heap();
  }

  bool empty() const { return word_ == 0; }
  bool only(VehicleId vehicle) const { return word_ == code_of(vehicle) << 1U; }
  void add(VehicleId vehicle);
  void remove(VehicleId vehicle);
  /// In ascending order.
  std::vector<VehicleId> list() const;

  friend bool operator==(const Holders& a, const Holders& b) {
    return a.word_ == b.word_ || (a.spilled() && b.spilled() && a.heap() == b.heap());
  }

 private:
  static constexpr unsigned bits = 15;
  static constexpr unsigned slots = 4;
  static constexpr std::uint64_t mask = (1U << bits) - 1;
  static_assert(Fleet::max_count < mask);

  static std::uint64_t code_of(VehicleId vehicle) { return index_of(vehicle) + 1; }
  bool spilled() const { return (word_ & 1U) != 0; }
  std::vector<VehicleId>& heap() const {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the word is a tagged pointer
    return *reinterpret_cast<std::vector<VehicleId>*>(word_ - 1);
  }
  void spill(std::vector<VehicleId> vehicles);

  // Low bit set: the address of a sorted list. Clear: codes, the smallest lowest, above that bit.
  std::uint64_t word_;
};

}  // namespace anchorsim
