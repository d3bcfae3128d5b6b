// The dates of one table, whose order of day and month, and time 0, are told from all of them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/tables/clock_changes.hpp"
#include "anchorsim/framework/tables/rows.hpp"
#include "anchorsim/framework/tables/table.hpp"

namespace anchorsim {

/// Show it every date, then settle it, then read. Each step may throw InputError.
class Calendar {
 public:
  explicit Calendar(const TableOptions& options);

  void see(const WrittenDate& date, std::size_t column, std::string_view cell, const Rows& row);
  /// Decides the order of day and month, and notes it if that was by custom alone.
  void settle(const std::string& file, std::vector<std::string>& notes);

  /// The earliest date as text. Empty if there were none.
  const std::string& origin() const { return origin_; }
  double seconds_from_origin(const WrittenDate& date, std::size_t column, std::size_t line) const;

 private:
  /// One order of day and month that every date so far has fitted.
  struct Reading {
    DateOrder order;
    Micros earliest = Micros::max();
    std::optional<std::chrono::minutes> zone;              ///< The earliest date's.
    std::map<std::size_t, std::vector<DatedRow>> columns;  ///< Of dates that state no zone.
  };

  void apply_time_zone(const std::string& file, std::vector<std::string>& notes);

  std::string setting_;
  std::string time_zone_setting_;
  std::optional<TimeZone> time_zone_;
  std::vector<Reading> readings_;
  std::optional<bool> zoned_;
  std::string doubtful_cell_;  ///< The first on which the readings differ.
  std::size_t doubtful_line_ = 0;
  bool doubts_are_dotted_ = true;
  std::string origin_;
};

}  // namespace anchorsim
