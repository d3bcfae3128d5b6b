// The graph on which the parking conditions are tested: that of the poses, with no route through a
// `no_through` node.
#pragma once

#include <optional>
#include <span>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// A `no_through` node hangs on a loop of its own: in by one of its lanes, and back to where that
/// began by a copy of the shortest way. So it can be served if that loop is clear, and it joins no
/// two other nodes. Places keep their numbers.
class ParkingLanes {
 public:
  /// `layout` must outlive this.
  ParkingLanes(const Layout& layout, std::span<const Fleet> classes);

  const Layout& layout() const { return own_ ? *own_ : given_; }
  bool is_as_given() const { return !own_; }

 private:
  const Layout& given_;
  std::optional<Layout> own_;
};

}  // namespace anchorsim
