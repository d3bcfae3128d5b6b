// Brings the exclusive zones of a layout that was just read into the form that the rest relies on.
#pragma once

#include <string_view>

#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// Afterwards the cabins that arcs between levels join share a zone, their shaft. A zone holds
/// each arc between two of its nodes, and each arc with the same ends as one of its own, which a
/// timetable cannot tell from it. Members are in order, once each. Doing this again changes
/// nothing.
void complete_zones(Layout& layout, std::string_view file);

/// Throws the InputError for zones past LayoutLimits::zone_members.
[[noreturn]] void refuse_large_zones(std::string_view file);

}  // namespace anchorsim
