#include "cli/verdict_summary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/spelling.hpp"
#include "cli/console.hpp"

namespace anchorsim::cli {
namespace {

void print_incidents(const std::vector<Violation>& incidents, std::string_view label = {}) {
  constexpr std::size_t most = 100;
  for (std::size_t i = 0; i < std::min(most, incidents.size()); ++i) {
    fmt::print("{}: {}\n", label.empty() ? name_of(incidents[i].kind) : label,
               one_line(incidents[i].message));
  }
  if (incidents.size() > most) {
    fmt::print("... and {} more, which --json lists\n", incidents.size() - most);
  }
  if (!incidents.empty()) fmt::print("\n");
}

std::string lateness_text(const std::optional<api::Lateness>& lateness,
                          const api::CheckedFile& file) {
  if (!lateness) return "not known: a timetable with these violations cannot be driven";
  const std::string last = one_line(file.vehicles[index_of(lateness->last)]);
  const api::LateBy& end = lateness->end;
  if (lateness->replications == 1) {
    return fmt::format("{:.1f} s; vehicle {} ends last", end.worst, last);
  }
  return fmt::format(
      "{:.1f} s on average in {} replications; {:.1f} s at worst, with vehicle {} last", end.mean,
      lateness->replications, end.worst, last);
}

}  // namespace

std::string buffers_text(const Verdict& verdict, const std::vector<double>& buffers,
                         bool has_footprints) {
  if (has_footprints) {
    return verdict.min_margin
               ? fmt::format(
                     "between reference points; the nearest footprints have {:.3f} m to spare",
                     *verdict.min_margin)
               : "between reference points";
  }
  const auto [least, most] = std::ranges::minmax(buffers);
  if (least == most) return fmt::format("buffer {} m", most);
  std::string text = fmt::format("buffers {} to {} m", least, most);
  if (verdict.min_margin)
    text += fmt::format("; the tightest pair has {:.7g} m to spare", *verdict.min_margin);
  return text;
}

void print_verdict(const api::VerifyResult& result) {
  const Verdict& verdict = result.verdict();
  const api::CheckedFile& file = result.file;
  print_incidents(verdict.violations);
  print_incidents(verdict.near_misses, "near miss");

  const std::size_t count = verdict.violations.size();
  const std::string least = verdict.min_separation
                                ? fmt::format("{:.7g} m", *verdict.min_separation)
                                : "none: no two vehicles share a level";
  std::vector<std::vector<std::string>> rows{
      {"Verdict", !verdict.ok() ? count_of(count, "violation")
                  : result.ok() ? "no violation"
                                : "its order can jam"},
      {"Least separation",
       fmt::format("{} ({})", least, buffers_text(verdict, file.buffers, file.has_footprints))}};
  if (const std::optional<double> near_miss = result.request.near_miss) {
    rows.push_back(
        {"Near misses", fmt::format("{} within {} m", verdict.near_misses.size(), *near_miss)});
  }
  if (verdict.slack) {
    rows.push_back({"Slack", fmt::format("{:.7g} s: {}", verdict.slack->seconds,
                                         one_line(verdict.slack->message))});
  } else if (result.request.slack) {
    rows.push_back({"Slack", "unlimited: no delay brings two vehicles together"});
  }
  if (const auto& driven = result.driven) {
    rows.push_back({"Ends late by", lateness_text(driven->lateness, file)});
    if (driven->jam) rows.push_back({"Jam", one_line(driven->jam_message)});
  }
  if (verdict.truncated) rows.push_back({"Not listed", "there are more incidents than these"});
  if (!file.origin.empty()) rows.push_back({"Time 0", file.origin});
  rows.push_back({"Vehicles", std::to_string(file.vehicles.size())});
  rows.push_back({"Waypoints", std::to_string(verdict.waypoints)});
  rows.push_back({"Checked", file.checks});
  print_table(rows);
}

}  // namespace anchorsim::cli
