// Tells whether all parts in a plant can still finish, so that full buffers never deadlock it.
#pragma once

#include <compare>
#include <cstdint>
#include <map>

#include "anchorsim/models/plant.hpp"

namespace anchorsim::sim {

/// The three places of a machine, in the order in which a part takes them.
enum class Bay : std::uint8_t { in, work, out };

/// Where a part is, or has a place reserved for it.
struct Berth {
  std::size_t route = 0;
  std::size_t step = 0;
  MachineId machine{};
  Bay bay{};

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 trips over the comparison that it generates
  friend auto operator<=>(const Berth&, const Berth&) = default;
};

/// Dijkstra's banker's algorithm. A state is safe if there is an order in which each part can go
/// through the rest of its route alone, while those after it stay where they are. The first in that
/// order can always move on and leave the state safe.
class Banker {
 public:
  /// `plant` must outlive this.
  explicit Banker(const Plant& plant) : plant_(plant), used_(3 * plant.machines.size()) {}

  /// Moves a part, if its new place has room and the state stays safe. Either may be no place.
  bool try_to_move(std::optional<Berth> from, std::optional<Berth> to);

 private:
  static std::size_t place_of(MachineId machine, Bay bay) {
    return 3 * index_of(machine) + index_of(bay);
  }
  std::size_t size_of(MachineId machine, Bay bay) const;
  void change(std::optional<Berth> berth, int parts);
  bool can_finish(const Berth& berth, const std::vector<std::size_t>& used) const;
  bool is_safe() const;

  const Plant& plant_;
  std::map<Berth, std::size_t> parts_;
  std::vector<std::size_t> used_;  // By place.
};

}  // namespace anchorsim::sim
