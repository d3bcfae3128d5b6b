#include "cli/check_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/parking/wording.hpp"
#include "cli/console.hpp"

namespace anchorsim::cli {
namespace {

constexpr std::size_t most_lines_in_a_check_list = 20;

/// `2: "A" and "B"`, with the remark after the number, or `none`.
std::string counted_names(const Layout& layout, const std::vector<NodeId>& nodes,
                          const std::string& remark = "") {
  if (nodes.empty()) return "none";
  return fmt::format("{}{}: {}", nodes.size(), remark, parking::names_of(layout, nodes));
}

std::string size_text(const Fleet& fleet) {
  if (!fleet.has_footprints()) return fmt::format("at a buffer of {} m", fleet.buffer);
  return "by outline";
}

void print_class(const Layout& layout, const Fleet& own, const api::ClassSummary& summary,
                 bool makes_way) {
  fmt::print("\nClass {}\n", in_quotes(summary.name));
  std::vector<std::vector<std::string>> rows{
      {"  Vehicles", fmt::format("{}, {}", summary.vehicles, size_text(own))}};
  if (!summary.anchors.empty()) {
    rows.push_back({makes_way ? "  Slots" : "  Anchors", counted_names(layout, summary.anchors)});
    rows.push_back({"  Chargers", counted_names(layout, summary.chargers)});
    rows.push_back({"  Stations", counted_names(layout, summary.stations)});
  }
  std::map<std::string, std::vector<NodeId>> by_reason;
  for (const LeftOut& place : summary.out_of_reach) by_reason[place.reason].push_back(place.node);
  std::size_t shown = 0;
  for (const auto& [reason, nodes] : by_reason) {
    const bool last = ++shown > most_lines_in_a_check_list;
    rows.push_back({shown == 1 ? "  Out of reach" : "",
                    last ? "and more: --json has all"
                         : one_line(parking::names_of(layout, nodes) + ": " + reason)});
    if (last) break;
  }
  print_table(rows);
}

void print_check_list(const std::string& title, const std::vector<std::string>& lines) {
  if (lines.empty()) return;
  fmt::print("\n{}\n", title);
  const std::size_t shown = std::min(lines.size(), most_lines_in_a_check_list);
  for (std::size_t i = 0; i < shown; ++i) fmt::print("  - {}\n", one_line(lines[i]));
  if (shown < lines.size()) fmt::print("  and {} more: --json has all\n", lines.size() - shown);
}

std::vector<std::string> left_out_lines(const Layout& layout, const std::vector<LeftOut>& all) {
  std::vector<std::string> lines;
  lines.reserve(all.size());
  for (const LeftOut& each : all)
    lines.push_back(in_quotes(layout[each.node].id) + " " + each.reason);
  return lines;
}

std::vector<std::string> unused_node_lines(const SiteChoice& choice) {
  std::vector<std::string> lines;
  for (const auto& [nodes, why] :
       {std::pair(&choice.outside, "outside the main strongly connected component"),
        std::pair(&choice.cut_off, "cut off by the anchors")}) {
    if (nodes->empty()) continue;
    lines.push_back(fmt::format("{} {}: {}", count_of(nodes->size(), "node"), why,
                                parking::names_of(choice.site.layout, *nodes)));
  }
  return lines;
}

/// A line for each reason, since a generated flow may give hundreds of demands the same one.
std::vector<std::string> rejection_lines(const std::vector<Rejection>& rejections) {
  std::map<std::string_view, std::size_t> counts;
  for (const Rejection& each : rejections) ++counts[each.reason];
  std::vector<std::string> lines;
  for (const auto& [demand, reason] : rejections) {
    const std::size_t count = std::exchange(counts[reason], 0);
    if (count == 1) lines.push_back(in_quotes(demand.id) + ": its " + reason);
    if (count > 1) {
      lines.push_back(
          fmt::format("{} demands, such as {}, whose {}", count, in_quotes(demand.id), reason));
    }
  }
  return lines;
}

std::string execution_text(const SiteCheck& check) {
  if (check.planner.execution == Execution::guarded)
    return "guarded: safe however late vehicles run";
  return check.can_be_late ? "timed: NOT safe under these disturbances"
                           : "timed: safe while vehicles keep to their times";
}

/// With classes, it says what the fleet is made of.
std::string largest_fleet_text(const SiteCheck& check) {
  std::string text = count_of(check.capacity.max_fleet, "vehicle");
  const std::vector<Fleet>& classes = check.fleet.classes;
  for (std::size_t i = 0; classes.size() > 1 && i < classes.size(); ++i) {
    text += fmt::format("{} {} {}", i == 0 ? ":" : ",", check.max_by_class[i],
                        in_quotes(classes[i].name));
  }
  return text;
}

}  // namespace

void print_check(const api::CheckResult& result) {
  const SiteCheck& check = result.check;
  const Site& site = check.choice.site;
  const Layout& layout = site.layout;
  fmt::print("The guarantee {} for {}{} {}.\n", check.ok() ? "holds" : "does not hold",
             check.fleet_given || check.fleet.count == 1 ? "" : "up to ",
             count_of(check.fleet.count, "vehicle"), size_text(check.fleet));
  if (check.ok() && check.can_be_late && check.planner.execution == Execution::timed) {
    fmt::print("It ends as soon as a vehicle is late, since planner.execution is timed.\n");
  }
  if (check.rejected > 0) fmt::print("{} would be rejected.\n", count_of(check.rejected, "demand"));
  fmt::print("\n");
  const auto marked =
      std::ranges::count_if(site.anchors, [&](NodeId n) { return layout[n].anchor; });
  std::vector<std::vector<std::string>> rows{
      {"  Layout",
       count_of(layout.nodes.size(), "node") + ", " + count_of(layout.arcs.size(), "arc")},
      {"  Anchors", counted_names(layout, site.anchors, fmt::format(" ({} marked)", marked))}};
  if (!check.slots.empty()) {
    rows.push_back({"  Slots", counted_names(layout, check.slots)});
    rows.push_back({"  Making way at", counted_names(layout, check.in_the_way)});
  }
  if (check.fleet.has_batteries()) {
    rows.push_back({"  Chargers", counted_names(layout, result.chargers)});
  }
  rows.push_back({"  Stations", counted_names(layout, site.stations)});
  rows.push_back({"  Largest fleet found", largest_fleet_text(check)});
  rows.push_back({"  Without making way", count_of(check.capacity.max_fleet_anchored, "vehicle")});
  rows.push_back({"  Execution", execution_text(check)});
  print_table(rows);
  for (std::size_t i = 0; i < result.classes.size(); ++i)
    print_class(layout, check.fleet.classes[i], result.classes[i], !site.slots.empty());

  std::vector<std::string> areas;
  areas.reserve(check.areas.size());
  for (const Area& area : check.areas) {
    areas.push_back(count_of(area.vehicles, "vehicle") + " for " +
                    parking::names_of(layout, area.stations));
  }
  if (areas.size() > 1 && check.fleet_given) print_check_list("Areas that no lane joins", areas);
  std::vector<std::string> problems;
  for (const Problem& problem : check.choice.problems) problems.push_back(problem.message);
  print_check_list("Problems", problems);
  std::vector<std::string> misfits;
  for (const Misfit& misfit : check.choice.misfits) misfits.push_back(misfit.message);
  print_check_list("Too tight", misfits);
  print_check_list("Charging", check.choice.charging_warnings);
  print_check_list("Chargers not used", left_out_lines(layout, check.choice.unused_chargers));
  print_check_list("Demands rejected", rejection_lines(check.rejections));
  print_check_list("Not used", unused_node_lines(check.choice));
  print_check_list("Stations dropped", left_out_lines(layout, check.choice.dropped_stations));
  print_check_list("Marked places left out", left_out_lines(layout, check.choice.unused_marks));
  print_check_list("Room for more", check.capacity.advice);
}

}  // namespace anchorsim::cli
