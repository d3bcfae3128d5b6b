#include "anchorsim/framework/tables/time_doubts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// As 0830 and 08.30 are, or the number 830 where a workbook shows it as 8:30.
bool is_shown_like_a_clock(std::string_view shown) {
  return (shown.size() >= 4 && shown[0] == '0' && shown[1] >= '0' && shown[1] <= '9') ||
         shown.find(':') != std::string_view::npos;
}

bool is_nearly_whole(double number) { return std::abs(number - std::round(number)) < 0.01; }

}  // namespace

void TimeDoubts::look_at_first(const Rows& row, std::string_view time) {
  has_dates_ = parse_date(time).has_value();
  const bool has_clock = time.find(':') != std::string_view::npos;
  const bool whole = has_clock && (has_dates_ || placing().date);
  for (std::size_t i = 0; i < row.cells().size() && !whole; ++i) {
    const auto reads_it = [i](const Placing& other) { return other.position == i; };
    const std::string_view other = row.cell(i);
    const bool is_day = (other.find(':') == std::string_view::npos && parse_date(other)) ||
                        (has_clock && heading_key(header_.row.cell(i)).ends_with("day"));
    const bool other_half =
        has_dates_ ? parse_clock(other).has_value() : is_day || placing().date == i;
    if (other_half && std::ranges::none_of(header_.placings, reads_it)) {
      halves_.push_back({i, std::string(other)});
    }
  }
}

void TimeDoubts::follow(Half& half, std::string_view cell, std::string_view time) const {
  const std::optional<Micros> before = parse_clock(has_dates_ ? half.last_cell : last_time_);
  const std::optional<Micros> now = parse_clock(has_dates_ ? cell : time);
  const bool same_day = has_dates_ ? time == last_time_ : cell == half.last_cell;
  if (before && now && *now < *before) {
    (same_day ? half.steps_back_within_day : half.steps_back_between_days) = true;
  }
  if (before && now && *now > *before && same_day) half.runs_on_within_day = true;
  half.varies = half.varies || cell != half.last_cell;
  half.last_cell = cell;
}

void TimeDoubts::see(const Rows& row, std::string_view time, std::optional<double> number) {
  if (!begun_) look_at_first(row, time);
  begun_ = true;
  for (Half& half : halves_) follow(half, row.cell(half.position), time);
  if (!halves_.empty()) last_time_ = time;
  if (number && placing().unit.format == TimeFormat::unstated) see_number(row, time, *number);
}

void TimeDoubts::see_number(const Rows& row, std::string_view shown, double number) {
  const bool padded = is_shown_like_a_clock(shown);
  if (example_line_ == 0 || (padded && !padded_)) {
    example_ = shown;
    example_line_ = row.line();
  }
  ++numbers_;
  padded_ = padded_ || padded;
  least_ = std::min(least_, number);
  greatest_ = std::max(greatest_, number);
  recurs_ = recurs_ || !is_nearly_whole(number * 1e6);
  whole_seconds_as_days_ = whole_seconds_as_days_ && is_nearly_whole(number * 86'400);
  const bool has_mark = shown.find_first_of(".,") != std::string_view::npos;
  std::erase_if(formats_, [&](TimeFormat format) {
    if (format == TimeFormat::hh_dot_mm && !has_mark && number > 24) return true;
    return !spelt_out(number, format);
  });
}

bool TimeDoubts::like_day_numbers() const {
  constexpr double over_a_year = 400;
  const bool like_shares_of_days = recurs_ && whole_seconds_as_days_;
  if (least_ >= 0 && greatest_ < 1) return like_shares_of_days;
  return is_recent_day_number(least_) && is_recent_day_number(greatest_) &&
         (greatest_ - least_ < over_a_year || like_shares_of_days);
}

/// Seconds nearly always begin near 0. These begin in the morning or later, go on for an hour or
/// more, and all are clock times such as 830 or 8.30.
bool TimeDoubts::like_a_shift() const {
  const auto fits = [&](TimeFormat format, double hour) {
    return std::ranges::count(formats_, format) > 0 && least_ >= 4 * hour &&
           greatest_ - least_ >= hour && greatest_ <= 24 * hour;
  };
  const bool has_hundredths =
      example_.size() > 3 && example_.find_first_of(".,") == example_.size() - 3;
  return numbers_ >= 3 && (fits(TimeFormat::hhmm, 100) || fits(TimeFormat::hhmmss, 10'000) ||
                           (has_hundredths && fits(TimeFormat::hh_dot_mm, 1)));
}

void TimeDoubts::refuse(std::string_view other, std::string_view format,
                        const std::string& setting) const {
  fail_at(
      header_.row.name(), example_line_,
      fmt::format("{} in the column {} could be seconds or {}; set {} to seconds or {}",
                  in_quotes(example_), in_quotes(header_.row.cell(placing().position.value_or(0))),
                  other, setting, format));
}

void TimeDoubts::refuse_digits(const std::string& setting, bool all_like_shifts) const {
  const auto fits = [&](TimeFormat format) { return std::ranges::count(formats_, format) > 0; };
  if (fits(TimeFormat::yyyymmdd)) refuse("a date", "YYYYMMDD", setting);
  const bool beside_dates = std::ranges::any_of(
      halves_, [&](const Half& half) { return half.varies && placing().date == half.position; });
  const bool headed_as_clock = !placing().unit.pattern.empty();
  if (greatest_ == 0 || !(padded_ || beside_dates || headed_as_clock || all_like_shifts)) return;
  if (headed_as_clock && greatest_ < 1) refuse("a share of a day", "day_numbers", setting);
  if (fits(TimeFormat::hh_dot_mm)) refuse("a clock time", "HH.MM", setting);
  if (fits(TimeFormat::hhmm) && example_.size() < 6) refuse("a clock time", "HHMM", setting);
  if (fits(TimeFormat::hhmmss)) refuse("a clock time", "HHMMSS", setting);
}

void TimeDoubts::refuse_doubtful(const std::vector<TimeDoubts>& columns,
                                 const std::string& setting) {
  // One column alone may well be in that range, as deadlines at noon are.
  const bool all_like_days = std::ranges::all_of(columns, [](const TimeDoubts& column) {
    return column.example_line_ == 0 || column.like_day_numbers();
  });
  const bool all_like_shifts = std::ranges::all_of(columns, [](const TimeDoubts& column) {
    return column.example_line_ == 0 || column.like_a_shift();
  });
  for (const TimeDoubts& column : columns) {
    if (column.example_line_ == 0) continue;
    if (all_like_days) column.refuse("a spreadsheet's day number", "day_numbers", setting);
    column.refuse_digits(setting, all_like_shifts);
  }
}

void TimeDoubts::judge_halves(const std::string& setting, std::vector<std::string>& notes) const {
  const std::optional<std::size_t>& position = placing().position;
  if (!begun_ || !position) return;
  for (const Half& half : halves_) {
    if (!half.varies) continue;
    const std::string own = in_quotes(header_.row.cell(*position));
    const std::string other = in_quotes(header_.row.cell(half.position));
    const std::string_view parts = has_dates_ ? "times" : "dates";
    constexpr std::string_view advice =
        R"(if they go together, head them "date" and "time", with times such as 08:30)";
    if (has_dates_ ? half.runs_on_within_day && !half.steps_back_within_day
                   : half.steps_back_between_days) {
      header_.row.fail(fmt::format(
          "the column {} may need the {} in {}; {}; if not, {}", own, parts, other, advice,
          setting.empty() ? "remove " + other : fmt::format("set {} to \"\"", setting)));
    }
    const std::string line = fmt::format("{}: the column {} was read without the {} in {}; {}",
                                         header_.row.name(), own, parts, other, advice);
    if (std::ranges::find(notes, line) == notes.end()) notes.push_back(line);
  }
}

}  // namespace anchorsim
