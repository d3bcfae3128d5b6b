// The time of an event: seconds, or a clock time or a date like those of a table of demands.
#pragma once

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim {

/// `date_format` is the key of that name under `demands`. Throws InputError.
Time read_event_time(const Yaml& value, const Yaml& date_format, const Scenario& scenario);

}  // namespace anchorsim
