#include "anchorsim/framework/tables/clock_changes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {
namespace {

/// The rows' positions from the oldest end of the table, which may be its foot.
std::vector<std::size_t> oldest_first(const std::vector<DatedRow>& column) {
  std::vector<std::size_t> order;
  std::ptrdiff_t rises = 0;
  for (std::size_t i = 0; i < column.size(); ++i) {
    order.push_back(i);
    if (i > 0 && column[i].local != column[i - 1].local)
      rises += column[i].local > column[i - 1].local ? 1 : -1;
  }
  // A lone step back is a repeated hour, not a table with the newest row first.
  const bool ends_earlier =
      !column.empty() && column.front().local - column.back().local >= std::chrono::hours(1);
  if (rises < -1 || (rises < 0 && ends_earlier)) std::ranges::reverse(order);
  return order;
}

TimeZone::Moments moments_of(const DatedRow& row, const TimeZone& zone, const std::string& file) {
  const std::optional<TimeZone::Moments> moments = zone.moments(row.local);
  if (!moments) {
    fail_at(file, row.line,
            fmt::format("there was no {} in {}, as the clocks went forward", date_text(row.local),
                        zone.name()));
  }
  return *moments;
}

}  // namespace

void place_after(std::vector<DatedRow>& column, const std::vector<DatedRow>& earlier,
                 const TimeZone& zone, const std::string& file) {
  for (DatedRow& row : column) {
    const TimeZone::Moments moments = moments_of(row, zone, file);
    const auto same = std::ranges::lower_bound(earlier, row.line, {}, &DatedRow::line);
    const bool is_past =
        same != earlier.end() && same->line == row.line && moments.first < same->moment;
    row.moment = is_past ? moments.second : moments.first;
  }
}

void place_in_zone(std::vector<DatedRow>& column, const TimeZone& zone, const std::string& file,
                   std::vector<std::string>& notes) {
  const DatedRow* before = nullptr;  // The last row, if that is in a repeated hour.
  bool second_pass = false;
  const auto end_repeated_hour = [&] {
    if (before != nullptr && !second_pass) {
      notes.push_back(fmt::format("{}: {} came twice in {}, and is taken as the first",
                                  place_in_file(file, before->line), date_text(before->local),
                                  zone.name()));
    }
    before = nullptr;
    second_pass = false;
  };
  for (const std::size_t i : oldest_first(column)) {
    DatedRow& row = column[i];
    const TimeZone::Moments moments = moments_of(row, zone, file);
    const bool repeats = moments.first != moments.second;
    if (!repeats ||
        (before != nullptr && std::chrono::abs(row.local - before->local) > std::chrono::days(1)))
      end_repeated_hour();
    // A small step back may only be two rows that were logged out of turn.
    if (before != nullptr && row.local < before->local &&
        (std::exchange(second_pass, true) || before->local - row.local < std::chrono::minutes(5))) {
      fail_at(file, row.line,
              fmt::format(
                  "{} came twice in {}, and the order of the rows does not tell which is meant; "
                  "write the table's times with their offsets, as in 02:30+01:00",
                  date_text(row.local), zone.name()));
    }
    row.moment = second_pass ? moments.second : moments.first;
    if (repeats) before = &row;
  }
  end_repeated_hour();
}

void refuse_step_back(const std::vector<DatedRow>& column, const std::string& file,
                      const std::string& setting) {
  const std::vector<std::size_t> order = oldest_first(column);
  for (std::size_t i = 1; i < order.size(); ++i) {
    const DatedRow& before = column[order[i - 1]];
    const DatedRow& row = column[order[i]];
    if (row.local >= before.local || before.local - row.local >= std::chrono::hours(1)) continue;
    if (const std::optional<TimeZone> zone = TimeZone::that_repeats(before.local, row.local)) {
      fail_at(file, row.line,
              fmt::format(
                  "the time steps back from {} to {}, as clocks do when summer time ends; set {} "
                  "to the site's zone, such as {}, or to UTC if its clocks never change",
                  date_text(before.local), date_text(row.local), setting, zone->name()));
    }
  }
}

}  // namespace anchorsim
