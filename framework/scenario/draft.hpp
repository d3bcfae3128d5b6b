// A scenario as it is read, before its anchors and stations are chosen.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/generate/demands.hpp"
#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "anchorsim/framework/scenario/files.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim {

struct Draft {
  /// Its site has only the layout. None of its demands is rejected yet, and none generated.
  Scenario scenario;
  SiteWishes wishes;
  std::optional<DemandGenerator> generator;
  std::vector<NamedCancellation> cancellations;
};

/// `demands` may be absent, as a layout and a fleet are enough to check a site or a timetable.
/// The variation's settings must be in the document already. Throws InputError.
Draft read_draft(const Yaml& document, ScenarioFiles& files, const Variation& variation = {});

}  // namespace anchorsim
