#include "anchorsim/planner/reservations/holders.hpp"

#include <algorithm>

namespace anchorsim {

void Holders::spill(std::vector<VehicleId> vehicles) {
  word_ = reinterpret_cast<std::uintptr_t>(new std::vector<VehicleId>(std::move(vehicles))) + 1;
}

void Holders::add(VehicleId vehicle) {
  if (!spilled()) {
    const std::uint64_t code = code_of(vehicle);
    unsigned shift = 1;
    while ((word_ >> shift) != 0 && ((word_ >> shift) & mask) < code) shift += bits;
    const std::uint64_t above = word_ >> shift;
    if ((above & mask) == code) return;
    if ((word_ >> (1 + bits * (slots - 1))) == 0) {
      word_ = (word_ ^ (above << shift)) | (((above << bits) | code) << shift);
      return;
    }
    spill(list());
  }
  const auto place = std::lower_bound(heap().begin(), heap().end(), vehicle);
  if (place == heap().end() || *place != vehicle) heap().insert(place, vehicle);
}

void Holders::remove(VehicleId vehicle) {
  if (spilled()) {
    std::erase(heap(), vehicle);
    if (heap().size() > slots) return;
    // Equal sets must have equal words, so a set that fits is always packed.
    Holders packed(heap().front());
    for (const VehicleId other : heap()) packed.add(other);
    *this = std::move(packed);
    return;
  }
  for (unsigned shift = 1; (word_ >> shift) != 0; shift += bits) {
    const std::uint64_t above = word_ >> shift;
    if ((above & mask) == code_of(vehicle)) {
      word_ = (word_ ^ (above << shift)) | ((above >> bits) << shift);
      return;
    }
  }
}

std::vector<VehicleId> Holders::list() const {
  if (spilled()) return heap();
  std::vector<VehicleId> vehicles;
  for (std::uint64_t rest = word_ >> 1U; rest != 0; rest >>= bits) {
    vehicles.push_back(id_at<VehicleId>((rest & mask) - 1));
  }
  return vehicles;
}

}  // namespace anchorsim
