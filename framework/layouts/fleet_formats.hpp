// The readers of the files that describe one kind of vehicle. Private to this room.
#pragma once

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/layouts/vehicle_kind.hpp"

namespace anchorsim {

/// Each gives nothing for a document of another format.
std::optional<VehicleKind> read_rmf_fleet(const Yaml& document);
std::optional<VehicleKind> read_factsheet(const Yaml& document);

}  // namespace anchorsim
