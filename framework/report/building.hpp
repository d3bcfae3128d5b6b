// What a report draws under the lanes: walls, racks and floor plans. Private to this room.
#pragma once

#include "anchorsim/framework/report/page.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim::report {

Json building_data(const Layout& layout);

}  // namespace anchorsim::report
