// `anchorsim check`: does the guarantee hold here, and if not, why.
#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/scenario/planner_section.hpp"
#include "anchorsim/framework/scenario/site_check.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/parking/wording.hpp"
#include "cli/class_summary.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/json.hpp"
#include "cli/report_file.hpp"

namespace anchorsim::cli {
namespace {

Json left_out_json(const Layout& layout, const std::vector<LeftOut>& all) {
  Json list = Json::array();
  for (const LeftOut& each : all) {
    list.push(Json::object({{"node", layout[each.node].id},
                            {"reason", each.reason},
                            {"nodes", node_ids_json(layout, each.others)}}));
  }
  return list;
}

Json areas_json(const SiteCheck& check) {
  const Site& site = check.choice.site;
  Json list = Json::array();
  for (const Area& area : check.areas) {
    list.push(Json::object(
        {{"vehicles", area.vehicles}, {"stations", node_ids_json(site.layout, area.stations)}}));
  }
  return list;
}

std::vector<NodeId> chargers_in_use(const Site& site) {
  std::vector<NodeId> chargers = site.slots.empty() ? site.anchors : site.slots;
  std::erase_if(chargers, [&](NodeId node) { return !site.layout[node].charger; });
  return chargers;
}

Json site_check_json(const SiteCheck& check) {
  const Site& site = check.choice.site;
  Json problems = Json::array();
  for (const Problem& problem : check.choice.problems) {
    problems.push(Json::object(
        {{"message", problem.message}, {"nodes", node_ids_json(site.layout, problem.nodes)}}));
  }
  Json rejections = Json::array();
  for (const auto& [demand, reason] : check.rejections) {
    rejections.push(Json::object({{"demand", demand.id}, {"reason", reason}}));
  }
  return Json::object(
      {{"ok", check.ok()},
       {"nodes", site.layout.nodes.size()},
       {"arcs", site.layout.arcs.size()},
       {"buffer", check.fleet.buffer},
       {"vehicles", check.fleet.count},
       {"execution", name_of(check.planner.execution.value_or(Execution::timed))},
       {"max_fleet", check.capacity.max_fleet},
       {"max_fleet_anchored", check.capacity.max_fleet_anchored},
       {"anchors", node_ids_json(site.layout, site.anchors)},
       {"slots", node_ids_json(site.layout, check.slots)},
       {"making_way", node_ids_json(site.layout, check.in_the_way)},
       {"areas", areas_json(check)},
       {"stations", node_ids_json(site.layout, site.stations)},
       {"problems", problems},
       {"left_out", left_out_json(site.layout, check.choice.unused_marks)},
       {"dropped_stations", left_out_json(site.layout, check.choice.dropped_stations)},
       {"rejected", check.rejected},
       {"advice", check.capacity.advice},
       {"notes", check.choice.notes},
       {"classes", classes_json(check)},
       {"chargers", node_ids_json(site.layout, chargers_in_use(site))},
       {"unused_chargers", left_out_json(site.layout, check.choice.unused_chargers)},
       {"rejections", rejections}});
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
                                siting::names_of(choice.site.layout, *nodes)));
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

void print_site_check(const SiteCheck& check) {
  const Site& site = check.choice.site;
  const Layout& layout = site.layout;
  fmt::print("The guarantee {} for {}{} at a buffer of {} m.\n",
             check.ok() ? "holds" : "does not hold",
             check.fleet_given || check.fleet.count == 1 ? "" : "up to ",
             count_of(check.fleet.count, "vehicle"), check.fleet.buffer);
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
    rows.push_back({"  Chargers", counted_names(layout, chargers_in_use(site))});
  }
  rows.push_back({"  Stations", counted_names(layout, site.stations)});
  rows.push_back({"  Largest fleet found", largest_fleet_text(check)});
  rows.push_back({"  Without making way", count_of(check.capacity.max_fleet_anchored, "vehicle")});
  rows.push_back({"  Execution", execution_text(check)});
  print_table(rows);
  for (const ClassSummary& each : summarise_classes(check)) {
    if (!check.fleet.classes.empty()) print_class(layout, each, !site.slots.empty());
  }

  std::vector<std::string> areas;
  areas.reserve(check.areas.size());
  for (const Area& area : check.areas) {
    areas.push_back(count_of(area.vehicles, "vehicle") + " for " +
                    siting::names_of(layout, area.stations));
  }
  if (areas.size() > 1 && check.fleet_given) print_check_list("Areas that no lane joins", areas);
  std::vector<std::string> problems;
  for (const Problem& problem : check.choice.problems) problems.push_back(problem.message);
  print_check_list("Problems", problems);
  print_check_list("Charging", check.choice.charging_warnings);
  print_check_list("Chargers not used", left_out_lines(layout, check.choice.unused_chargers));
  std::vector<std::string> rejections;
  rejections.reserve(check.rejected);
  for (const auto& [demand, reason] : check.rejections) {
    rejections.push_back(in_quotes(demand.id) + ": its " + reason);
  }
  print_check_list("Demands rejected", rejections);
  print_check_list("Not used", unused_node_lines(check.choice));
  print_check_list("Stations dropped", left_out_lines(layout, check.choice.dropped_stations));
  print_check_list("Marked places left out", left_out_lines(layout, check.choice.unused_marks));
  print_check_list("Room for more", check.capacity.advice);
}

class CheckCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "check";
    syntax.summary = "Tell whether the guarantee holds for a scenario or a layout, and if not, why";
    syntax.examples =
        "anchorsim check scenarios/warehouse.yaml --set fleet.count=20\n"
        "anchorsim check plant.xml --buffer 1.5";
    syntax.argument("FILE", file_, "A scenario, or a layout in any format");
    syntax.option("--buffer", "M", buffer_,
                  "The least distance between vehicles' centres (default: the scenario's, or 1)");
    syntax.option("--cell", "M", cell_, "The side of a grid map's cell (default: 1)");
    syntax.option("--graph", "NAME", graph_,
                  "Open-RMF graph or LIF vehicle type (default: the largest)");
    syntax.settings(settings_);
    syntax.plugins(plugins_);
    report_.declare(syntax);
    syntax.json(json_);
    syntax.force(force_);
  }

  Exit execute() override {
    require_no_plugin(plugins_, {report_.path()});
    report_.reserve(force_, {file_});
    require_no_input(file_, settings_, report_.path());
    FlagSettings flags{settings_};
    flags.add("--buffer", "fleet.buffer", buffer_);
    flags.add("--cell", "layout.cell", cell_);
    flags.add("--graph", "layout.graph", graph_);
    const Registry registry = load_rules(plugins_);

    const SiteCheck check = check_site(file_, flags.settings, registry.make({}), flags.origins);
    print_warnings(check.warnings);
    try {
      require_known_rules(registry, check.planner, file_, settings_);
    } catch (const InputError& error) {
      print_warning(error.what());  // The guarantee holds or fails whatever the rules are.
    }
    if (json_) {
      print_json(site_check_json(check));
    } else {
      print_site_check(check);
    }
    if (report_.wanted()) report_.write(layout_report(check));
    return check.ok() ? Exit::done : Exit::fault;
  }

 private:
  std::filesystem::path file_;
  std::optional<double> buffer_;
  std::optional<double> cell_;
  std::string graph_;
  std::vector<std::string> settings_;
  std::vector<std::filesystem::path> plugins_;
  ReportFile report_;
  bool json_ = false;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace anchorsim::cli
