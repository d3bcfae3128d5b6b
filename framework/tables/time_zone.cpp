#include "anchorsim/framework/tables/time_zone.hpp"

#include <cctz/civil_time.h>
#include <cctz/time_zone.h>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

std::optional<TimeZone> TimeZone::named(const std::string& name) {
  // The library would take these for the path of any file, or for this computer's own zone.
  if (name.starts_with('/') || name.find_first_of(".:") != std::string::npos || name == "localtime")
    return std::nullopt;
  cctz::time_zone zone;
  if (!cctz::load_time_zone(name, &zone)) return std::nullopt;
  TimeZone found;
  found.name_ = name;
  found.moments_ = [zone](Micros local) -> std::optional<Moments> {
    const auto seconds = std::chrono::floor<std::chrono::seconds>(local);
    const auto shown = zone.lookup(cctz::civil_second(1970) + seconds.count());
    if (shown.kind == cctz::time_zone::civil_lookup::SKIPPED) return std::nullopt;
    return Moments{shown.pre.time_since_epoch() + (local - seconds),
                   shown.post.time_since_epoch() + (local - seconds)};
  };
  return found;
}

std::optional<TimeZone> TimeZone::that_repeats(Micros local, Micros other) {
  static const std::vector<TimeZone> zones = [] {
    std::vector<TimeZone> known;
    for (const char* name : {"Europe/Berlin", "Europe/London", "Europe/Helsinki",
                             "America/New_York", "America/Santiago", "Australia/Sydney"}) {
      if (std::optional<TimeZone> zone = named(name)) known.push_back(std::move(*zone));
    }
    return known;
  }();
  for (const TimeZone& zone : zones) {
    const auto repeats = [&](Micros time) {
      const std::optional<Moments> found = zone.moments(time);
      return found && found->first != found->second;
    };
    if (repeats(local) && repeats(other)) return zone;
  }
  return std::nullopt;
}

std::string unknown_time_zone(const std::string& name, const std::string& setting) {
  return setting + " must be a name such as Europe/Berlin, America/Chicago or UTC, not " +
         in_quotes(name);
}

}  // namespace anchorsim
