// Notices times that may mean something else than they are read as.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/tables/header.hpp"

namespace anchorsim {

/// Watches one column of times. Show it every row, then ask it.
class TimeDoubts {
 public:
  /// `header` must outlive this.
  TimeDoubts(const Header& header, std::size_t column) : header_(header), column_(column) {}

  /// `time` is the cell as it is read, and `number` its value if that is a count of seconds.
  void see(const Rows& row, std::string_view time, std::optional<double> number);

  /// Throws InputError, naming the option `setting`, if numbers of no stated format look like
  /// something else than seconds.
  static void refuse_doubtful(const std::vector<TimeDoubts>& columns, const std::string& setting);
  /// Of each unused column that may hold the other half of the times: throws InputError if the
  /// order of the rows says that it does, and else adds a note. `setting` may be empty.
  void judge_halves(const std::string& setting, std::vector<std::string>& notes) const;

 private:
  /// An unused column that may hold the other half of each moment.
  struct Half {
    std::size_t position = 0;
    std::string last_cell;
    bool varies = false;
    /// What the clock did from one row to the next, as the date changed or as it did not.
    bool runs_on_within_day = false;
    bool steps_back_between_days = false;
    bool steps_back_within_day = false;
  };

  const Placing& placing() const { return header_.placings[column_]; }
  void look_at_first(const Rows& row, std::string_view time);
  void follow(Half& half, std::string_view cell, std::string_view time) const;
  void see_number(const Rows& row, std::string_view shown, double number);
  bool like_day_numbers() const;
  bool like_a_shift() const;
  void refuse_digits(const std::string& setting, bool all_like_shifts) const;
  [[noreturn]] void refuse(std::string_view other, std::string_view format,
                           const std::string& setting) const;

  const Header& header_;
  std::size_t column_;
  bool begun_ = false;
  bool has_dates_ = false;
  std::vector<Half> halves_;
  std::string last_time_;

  // The rest is of the numbers that have no stated format.
  std::string example_;
  std::size_t example_line_ = 0;
  double least_ = std::numeric_limits<double>::infinity();
  double greatest_ = -least_;
  std::size_t numbers_ = 0;
  bool padded_ = false;  ///< One is shown as 0830, which nobody would write for seconds.
  bool recurs_ = false;  ///< One has more decimals than a clock gives, as a share of a day does.
  bool whole_seconds_as_days_ = true;
  /// Those that every number fits.
  std::vector<TimeFormat> formats_{TimeFormat::yyyymmdd, TimeFormat::hh_dot_mm, TimeFormat::hhmm,
                                   TimeFormat::hhmmss};
};

}  // namespace anchorsim
