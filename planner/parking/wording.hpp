// Pieces of the messages about anchors and stations.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "anchorsim/models/layout.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::parking {

inline constexpr std::string_view no_parking_clause = "is a no_wait node, where nobody may park";
inline constexpr std::string_view no_vehicle_clause =
    "is in a separate area, which no lane joins to the rest and which has no vehicle";

/// `"A"`, `"A" and "B"`, or `"A", "B", "C" and 7 more`.
std::string names_of(const Layout& layout, std::span<const NodeId> nodes);
std::string name_of(const Layout& layout, NodeId node);

/// A clause on why a vehicle parked at `anchor` blocks `node`, which is in its shadow, such as
/// `lies within the buffer of anchor "P", 0.5 m away`.
std::string shadowed_by(const Layout& layout, NodeId node, NodeId anchor);

}  // namespace anchorsim::parking
