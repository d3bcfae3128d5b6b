// What a vehicle spends its time on, as its log tells.
#pragma once

#include <cstddef>
#include <cstdint>

namespace anchorsim {

/// What a vehicle is doing: driving loaded or empty, loading or unloading, held by traffic,
/// standing with no work where it may stay, turning on the spot, stopped by a disturbance, or
/// charging a battery that is not yet full.
enum class Occupation : std::uint8_t {
  loaded,
  empty,
  handling,
  held,
  parked,
  turning,
  stopped,
  charging
};
inline constexpr std::size_t occupation_count = 8;

}  // namespace anchorsim
