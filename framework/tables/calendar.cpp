#include "anchorsim/framework/tables/calendar.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

Calendar::Calendar(const TableOptions& options) : setting_(options.date_format_setting) {
  if (options.date_format.empty()) {
    readings_ = {{DateOrder::day_first}, {DateOrder::month_first}};
  } else if (const std::optional<DateOrder> order = parse_date_order(options.date_format)) {
    readings_ = {{*order}};
  } else {
    throw InputError(fmt::format("{} must be like DD/MM/YYYY, MM/DD/YYYY or YY/MM/DD, not {}",
                                 setting_, in_quotes(options.date_format)));
  }
}

void Calendar::see(const WrittenDate& date, std::string_view cell, const Rows& row) {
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
    if (moment < reading.earliest) reading = {reading.order, moment, date.zone};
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
  origin_ = date_text(readings_.front().earliest, readings_.front().zone);
}

double Calendar::seconds_from_origin(const WrittenDate& date) const {
  const Reading& reading = readings_.front();
  const Micros moment = date.moment(reading.order).value_or(reading.earliest);
  return std::chrono::duration<double>(moment - reading.earliest).count();
}

}  // namespace anchorsim
