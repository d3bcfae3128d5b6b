#include "anchorsim/framework/scenario/event_time.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/time_zone.hpp"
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

/// The moment at which the site's clocks show `local`. With no zone, they stay as at time 0.
Micros moment_at_site(const Yaml& value, Micros local, const Yaml& time_zone,
                      const WrittenDate& origin) {
  if (!time_zone) return local - origin.zone.value_or(std::chrono::minutes(0));
  const std::optional<TimeZone> zone = TimeZone::named(time_zone.text());
  if (!zone) time_zone.fail(unknown_time_zone(time_zone.text(), "demands.time_zone"));
  const std::optional<TimeZone::Moments> moments = zone->moments(local);
  if (!moments) refuse_event_time(value, "never was, as the clocks went forward");
  if (moments->first != moments->second)
    refuse_event_time(value,
                      "came twice; give its date and its offset, as in 2024-10-27 02:30+01:00");
  return moments->first;
}

/// From time 0, which a date gives.
Micros time_since_origin(const Yaml& value, const Yaml& demands, const Scenario& scenario,
                         const WrittenDate& origin) {
  const Micros zero = origin.moment(DateOrder::year_first).value_or(Micros());
  const Yaml time_zone = origin.zone ? demands["time_zone"] : Yaml();
  if (const std::optional<Micros> clock = parse_clock(value.text())) {
    const Micros local =
        zero + origin.zone.value_or(std::chrono::minutes(0)) + *clock - origin.clock;
    const Micros since = moment_at_site(value, local, time_zone, origin) - zero;
    const Micros last = std::chrono::milliseconds(
        scenario.demands.empty() ? 0 : scenario.demands.back().release.ticks());
    if (since + std::chrono::hours(24) <= last) {
      refuse_event_time(value, "could be on several of the demands' days; add its date");
    }
    return since;
  }
  const std::optional<WrittenDate> date = parse_date(value.text());
  if (!date) value.fail_expecting("seconds, a clock time or a date");
  if (date->zone && !origin.zone) {
    refuse_event_time(value, "has a time zone, unlike the demands' dates");
  }
  const Micros written = moment_of_event(value, *date, demands["date_format"]);
  return (date->zone ? written : moment_at_site(value, written, time_zone, origin)) - zero;
}

}  // namespace

Time read_event_time(const Yaml& value, const Yaml& demands, const Scenario& scenario) {
  if (!value.is_scalar() || parse_number(value.text())) {
    return Time::from_seconds(value.number(0, Time::max_seconds));
  }
  const std::optional<WrittenDate> origin = parse_date(scenario.origin);
  const std::optional<Micros> since =
      origin ? time_since_origin(value, demands, scenario, *origin) : parse_clock(value.text());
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
