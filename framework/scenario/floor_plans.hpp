// Pictures of the building, drawn under the lanes: `layout.image`.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/scenario/files.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// Of all pictures together, since each run database and report holds them.
constexpr std::size_t max_floor_plan_bytes = std::size_t{16} << 20U;

/// `images` is one picture's keys, or a list of them. Throws InputError.
void add_floor_plans(const Yaml& images, ScenarioFiles& files, Layout& layout,
                     std::vector<std::string>& warnings);

}  // namespace anchorsim
