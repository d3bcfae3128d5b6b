#include "anchorsim/framework/tables/calendar.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

Calendar::Calendar(const TableOptions& options)
    : setting_(options.date_format_setting), time_zone_setting_(options.time_zone_setting) {
  if (!options.time_zone.empty()) {
    time_zone_ = TimeZone::named(options.time_zone);
    if (!time_zone_) throw InputError(unknown_time_zone(options.time_zone, time_zone_setting_));
  }
  if (options.date_format.empty()) {
    readings_ = {{DateOrder::day_first}, {DateOrder::month_first}};
  } else if (const std::optional<DateOrder> order = parse_date_order(options.date_format)) {
    readings_ = {{*order}};
  } else {
    throw InputError(fmt::format("{} must be like DD/MM/YYYY, MM/DD/YYYY or YY/MM/DD, not {}",
                                 setting_, in_quotes(options.date_format)));
  }
}

void Calendar::see(const WrittenDate& date, std::size_t column, std::string_view cell,
                   const Rows& row) {
  if (zoned_ && *zoned_ != date.zone.has_value()) {
    row.fail(fmt::format("{} has {} time zone, unlike the dates before it", in_quotes(cell),
                         date.zone ? "a" : "no"));
  }
  zoned_ = date.zone.has_value();
  std::erase_if(readings_, [&](const Reading& reading) { return !date.moment(reading.order); });
  if (readings_.empty()) {
    const bool exists = date.moment(DateOrder::day_first) || date.moment(DateOrder::month_first);
    row.fail(in_quotes(cell) +
             (exists ? " has day and month in another order than the dates before it, or than " +
                           setting_
                     : " is not a day of the calendar"));
  }
  for (Reading& reading : readings_) {
    const Micros moment = date.moment(reading.order).value_or(Micros::max());
    if (!date.zone) reading.columns[column].push_back({row.line(), moment, moment});
    if (moment >= reading.earliest) continue;
    reading.earliest = moment;
    reading.zone = date.zone;
  }
  if (date.moment(readings_.front().order) == date.moment(readings_.back().order)) return;
  doubts_are_dotted_ = doubts_are_dotted_ && date.dotted;
  if (doubtful_line_ == 0) {
    doubtful_cell_ = cell;
    doubtful_line_ = row.line();
  }
}

void Calendar::settle(const std::string& file, std::vector<std::string>& notes) {
  if (!zoned_) return;
  if (readings_.size() > 1 && doubtful_line_ != 0) {
    if (!doubts_are_dotted_) {
      fail_at(
          file, doubtful_line_,
          fmt::format("day and month cannot be told apart in {}; give the format, DD/MM/YYYY or "
                      "MM/DD/YYYY, with {}",
                      in_quotes(doubtful_cell_), setting_));
    }
    notes.push_back(fmt::format("{}: dates such as {} were read day first; {} sets the order", file,
                                in_quotes(doubtful_cell_), setting_));
  }
  apply_time_zone(file, notes);
  origin_ = date_text(readings_.front().earliest, readings_.front().zone);
}

void Calendar::apply_time_zone(const std::string& file, std::vector<std::string>& notes) {
  Reading& reading = readings_.front();
  if (!time_zone_) {
    for (const auto& [column, rows] : reading.columns)
      refuse_step_back(rows, file, time_zone_setting_);
    reading.columns.clear();
    return;
  }
  if (!reading.columns.empty()) reading.earliest = Micros::max();
  for (auto& [column, rows] : reading.columns) {
    const auto& [leader, leading_rows] = *reading.columns.begin();
    column == leader ? place_in_zone(rows, *time_zone_, file, notes)
                     : place_after(rows, leading_rows, *time_zone_, file);
    const DatedRow& first = *std::ranges::min_element(rows, {}, &DatedRow::moment);
    if (first.moment >= reading.earliest) continue;
    reading.earliest = first.moment;
    reading.zone = std::chrono::round<std::chrono::minutes>(first.local - first.moment);
  }
}

double Calendar::seconds_from_origin(const WrittenDate& date, std::size_t column,
                                     std::size_t line) const {
  const Reading& reading = readings_.front();
  Micros moment = date.moment(reading.order).value_or(reading.earliest);
  if (const auto rows = reading.columns.find(column); rows != reading.columns.end()) {
    const auto row = std::ranges::lower_bound(rows->second, line, {}, &DatedRow::line);
    if (row != rows->second.end()) moment = row->moment;
  }
  return std::chrono::duration<double>(moment - reading.earliest).count();
}

}  // namespace anchorsim
