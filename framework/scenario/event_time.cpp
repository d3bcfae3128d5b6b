#include "anchorsim/framework/scenario/event_time.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

[[noreturn]] void refuse_event_time(const Yaml& value, std::string_view why) {
  value.fail(fmt::format("the time {} {}", in_quotes(value.text()), why));
}

Micros moment_of_event(const Yaml& value, const WrittenDate& date, const Yaml& date_format) {
  std::optional<Micros> moment;
  if (const auto order = parse_date_order(date_format.text_or(""))) {
    moment = date.moment(*order);
  } else {
    const std::optional<Micros> day_first = date.moment(DateOrder::day_first);
    const std::optional<Micros> month_first = date.moment(DateOrder::month_first);
    if (day_first && month_first && day_first != month_first && !date.dotted) {
      refuse_event_time(value,
                        "could have the day or the month first; write it as YYYY-MM-DD, or set "
                        "demands.date_format");
    }
    moment = day_first ? day_first : month_first;
  }
  if (!moment) refuse_event_time(value, "is not a day of the calendar");
  return *moment;
}

/// From time 0, which a date gives.
Micros time_since_origin(const Yaml& value, const Yaml& date_format, const Scenario& scenario,
                         const WrittenDate& origin) {
  if (const std::optional<Micros> clock = parse_clock(value.text())) {
    const Micros since = *clock - origin.clock;
    const Micros last = std::chrono::milliseconds(
        scenario.demands.empty() ? 0 : scenario.demands.back().release.ticks());
    if (since + std::chrono::hours(24) <= last) {
      refuse_event_time(value, "could be on several of the demands' days; add its date");
    }
    return since;
  }
  std::optional<WrittenDate> date = parse_date(value.text());
  if (!date) value.fail_expecting("seconds, a clock time or a date");
  if (date->zone && !origin.zone) {
    refuse_event_time(value, "has a time zone, unlike the demands' dates");
  }
  if (!date->zone) date->zone = origin.zone;
  return moment_of_event(value, *date, date_format) -
         origin.moment(DateOrder::year_first).value_or(Micros());
}

}  // namespace

Time read_event_time(const Yaml& value, const Yaml& date_format, const Scenario& scenario) {
  if (!value.is_scalar() || parse_number(value.text())) {
    return Time::from_seconds(value.number(0, Time::max_seconds));
  }
  const std::optional<WrittenDate> origin = parse_date(scenario.origin);
  const std::optional<Micros> since =
      origin ? time_since_origin(value, date_format, scenario, *origin) : parse_clock(value.text());
  if (!since) {
    if (!parse_date(value.text())) value.fail_expecting("seconds or a clock time");
    refuse_event_time(value, "is a date, but the demands have none; give seconds or a clock time");
  }
  const double seconds = std::chrono::duration<double>(*since).count();
  if (seconds < 0) {
    refuse_event_time(value, fmt::format("is before time 0, which is {}; give a later date "
                                         "and time, or 0 for the start",
                                         scenario.origin));
  }
  if (seconds > Time::max_seconds) {
    refuse_event_time(value, fmt::format("is over {} seconds after the start", Time::max_seconds));
  }
  return Time::from_seconds(seconds);
}

}  // namespace anchorsim
