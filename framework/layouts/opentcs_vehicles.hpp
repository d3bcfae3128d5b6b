// The vehicles of an openTCS plant model.
#pragma once

#include <vector>

#include "anchorsim/framework/layouts/opentcs_document.hpp"
#include "anchorsim/framework/layouts/vehicle_kind.hpp"

namespace anchorsim::opentcs {

/// Vehicles with the same values are one kind. `by_group` is whether routing groups differ in the
/// lanes that they may use.
std::vector<VehicleKind> vehicles_of(const Document& document, bool by_group);

}  // namespace anchorsim::opentcs
