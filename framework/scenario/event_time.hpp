// The time of an event: seconds, or a clock time or a date like those of a table of demands.
#pragma once

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim {

/// `demands` is that section, for its `date_format` and `time_zone`. Throws InputError.
Time read_event_time(const Yaml& value, const Yaml& demands, const Scenario& scenario);

}  // namespace anchorsim
