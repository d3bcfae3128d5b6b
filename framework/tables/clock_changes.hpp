// Finds the true moments in a column of local dates and times that spans a change of the clocks.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/tables/time_zone.hpp"

namespace anchorsim {

struct DatedRow {
  std::size_t line = 0;
  Micros local;
  Micros moment;  ///< Since 1970, in UTC.
};

/// Sets each row's moment. The order of the rows tells the two passes through a repeated hour
/// apart. Throws InputError, citing `file`, for a time that never was, or if the order cannot tell.
void place_in_zone(std::vector<DatedRow>& column, const TimeZone& zone, const std::string& file,
                   std::vector<std::string>& notes);

/// The same for a column such as the deadlines. In a repeated hour, a row takes the first pass that
/// is not before its moment in `earlier`.
void place_after(std::vector<DatedRow>& column, const std::vector<DatedRow>& earlier,
                 const TimeZone& zone, const std::string& file);

/// For a column with no zone. Throws InputError if it steps back just where some clocks do.
void refuse_step_back(const std::vector<DatedRow>& column, const std::string& file,
                      const std::string& setting);

}  // namespace anchorsim
