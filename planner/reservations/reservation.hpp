// Resources, and the stretches of time for which vehicles reserve them.
#pragma once

#include <cstdint>

#include "anchorsim/models/time.hpp"

namespace anchorsim {

/// A node or an arc of a Roadmap. A node is reserved against standing on it, an arc against
/// starting along it.
enum class ResourceId : std::uint32_t {};

/// A closed range of ticks, so that passing a node in no time still occupies it.
struct Interval {
  Time begin;
  Time end;

  friend bool operator==(const Interval&, const Interval&) = default;
};

struct Reservation {
  ResourceId resource{};
  Interval interval;

  friend bool operator==(const Reservation&, const Reservation&) = default;
};

}  // namespace anchorsim
