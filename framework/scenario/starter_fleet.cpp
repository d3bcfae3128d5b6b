#include "anchorsim/framework/scenario/starter_fleet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <utility>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// Where no file lists the vehicles.
constexpr std::size_t assumed_fleet = 4;
constexpr std::size_t assumed_class = 2;

/// A name that is easy to give in `--set fleet.classes.NAME.count`.
std::string class_name_for(const VehicleKind& kind) {
  std::string name = narrow_name(kind.name.empty() ? kind.graph.value_or("") : kind.name);
  for (char& c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x80 && std::isalnum(byte) == 0 && c != '-') c = '_';
  }
  if (parse_number(name)) name.insert(0, kind.name.empty() ? "graph_" : "vehicle_");
  return name.empty() ? "vehicle" : name;
}

class FleetGatherer {
 public:
  FleetGatherer(const ImportedLayout& survey, std::vector<std::string>& warnings)
      : survey_(survey), layout_(survey.layout), names_(layout_), warnings_(warnings) {
    if (survey.graphs.size() < 2 || survey.graphs.size() > Fleet::max_classes) return;
    for (const std::string& graph : survey.graphs) {
      std::vector<bool> touched(layout_.nodes.size());
      for (const Arc& arc : layout_.arcs) {
        if (arc.open_to(graph)) touched[index_of(arc.from)] = touched[index_of(arc.to)] = true;
      }
      if (std::ranges::find(touched, true) == touched.end()) continue;
      graphs_.push_back(graph);
      touched_.push_back(std::move(touched));
    }
  }

  void add_own(VehicleKind kind, const std::string& file) {
    find_places(kind, file);
    if (graphs_.empty()) kind.graph.reset();
    if (!kind.graph) kind.graph = graph_for(kind, file);
    own_.push_back({std::move(kind), file});
  }

  void add_config(VehicleKind kind, const std::string& file) {
    if (kind.name.empty()) kind.name = std::filesystem::path(file).stem().string();
    for (const StarterClass& other : fleet_.classes) {
      if (other.kind.name != kind.name) continue;
      fail_at(file, 0,
              fmt::format("describes the fleet {}, as {} does; give each fleet once",
                          in_quotes(kind.name), other.source));
    }
    find_places(kind, file);
    take_starts(kind);
    kind.graph = graph_for(kind, file);
    for (const ListedVehicle& vehicle : kind.vehicles) {
      const std::optional<NodeId> node = names_.find(vehicle.charger);
      if (node && !layout_[*node].charger && kind.battery) unmarked_.insert(vehicle.charger);
    }
    fleet_.classes.push_back({std::move(kind), file});
  }

  StarterFleet finish(const std::string& file) {
    const bool has_configs = !fleet_.classes.empty();
    add_undescribed_vehicles();
    add_unused_graphs(has_configs);
    std::vector<StarterClass>& classes = fleet_.classes;
    if (classes.size() > Fleet::max_classes) {
      warnings_.push_back(fmt::format("{}: of {} kinds of vehicle, only the first {} are written",
                                      file, classes.size(), Fleet::max_classes));
      classes.resize(Fleet::max_classes);
    }
    if (classes.empty()) classes.emplace_back();
    std::ranges::stable_sort(classes, {}, [&](const StarterClass& each) {
      return std::ranges::find(graphs_, each.kind.graph) - graphs_.begin();
    });
    name_and_count();
    for (StarterClass& each : classes) {
      if (each.kind.reverse ||
          std::ranges::count(layout_.arcs, Facing::backward, &Arc::facing) == 0)
        continue;
      each.kind.reverse = true;
      each.kind.remarks.emplace_back("It is taken to reverse, as some lanes are driven backwards.");
    }
    fleet_.chargers.assign(unmarked_.begin(), unmarked_.end());
    fleet_.can_charge = layout_.nodes.empty() || !unmarked_.empty() ||
                        std::ranges::any_of(layout_.nodes, &Node::charger);
    return std::move(fleet_);
  }

 private:
  /// Forgets the places that the layout does not have.
  void find_places(VehicleKind& kind, const std::string& file) {
    std::vector<std::string> unknown;
    for (ListedVehicle& vehicle : kind.vehicles) {
      for (std::string* place : {&vehicle.start, &vehicle.charger}) {
        if (place->empty() || names_.find(*place)) continue;
        unknown.push_back(std::exchange(*place, ""));
      }
    }
    if (unknown.empty() || layout_.nodes.empty()) return;
    warnings_.push_back(fmt::format("{}: {} ignored, as {}", file,
                                    unknown.size() == 1
                                        ? std::string("a start or charger is")
                                        : fmt::format("{} starts or chargers are", unknown.size()),
                                    names_.not_found(unknown.front())));
  }

  /// A robot with no start begins where the layout file puts it, or else at its charger.
  void take_starts(VehicleKind& kind) const {
    std::map<std::string, std::string> starts;
    for (const StarterClass& own : own_) {
      for (const ListedVehicle& each : own.kind.vehicles) starts[each.name] = each.start;
    }
    for (ListedVehicle& vehicle : kind.vehicles) {
      if (vehicle.start.empty()) vehicle.start = starts[vehicle.name];
      if (vehicle.start.empty()) vehicle.start = vehicle.charger;
    }
  }

  /// The graph that has most of the vehicles' places. Among equals it is one on which the layout
  /// file has a model of that name, then one that no configuration has yet, then the largest.
  std::optional<std::string> graph_for(const VehicleKind& kind, const std::string& file) {
    if (graphs_.empty()) return std::nullopt;
    std::vector<std::pair<std::size_t, bool>> evidence(graphs_.size());
    for (std::size_t i = 0; i < graphs_.size(); ++i) {
      for (const ListedVehicle& vehicle : kind.vehicles) {
        for (const std::string& place : {vehicle.start, vehicle.charger}) {
          const std::optional<NodeId> node = names_.find(place);
          if (node && touched_[i][index_of(*node)]) ++evidence[i].first;
        }
      }
      evidence[i].second = std::ranges::any_of(own_, [&](const StarterClass& own) {
        return own.kind.graph == graphs_[i] && folded_name(own.kind.name) == folded_name(kind.name);
      });
    }
    const auto best = std::ranges::max(evidence);
    std::vector<std::string> likely;
    for (std::size_t i = 0; i < graphs_.size(); ++i) {
      if (evidence[i] == best) likely.push_back(graphs_[i]);
    }
    const auto unused =
        std::ranges::find_if(likely, [&](const auto& each) { return !is_used(each); });
    const std::string graph = unused == likely.end() ? likely.front() : *unused;
    if (likely.size() > 1) {
      warnings_.push_back(fmt::format(
          "{}: nothing tells which of the graphs {} is for {}; {} is taken, so check layout.graph",
          file, first_few(likely), in_quotes(kind.name), in_quotes(graph)));
    }
    return graph;
  }

  bool is_used(const std::optional<std::string>& graph) const {
    return std::ranges::any_of(fleet_.classes,
                               [&](const StarterClass& each) { return each.kind.graph == graph; });
  }

  /// A configuration that lists no robots takes the layout file's.
  void add_undescribed_vehicles() {
    std::vector<StarterClass> kept;
    for (StarterClass& own : own_) {
      if (!is_used(own.kind.graph)) kept.push_back(own);
      for (StarterClass& config : fleet_.classes) {
        if (config.kind.graph != own.kind.graph || !config.kind.vehicles.empty()) continue;
        config.kind.vehicles = std::exchange(own.kind.vehicles, {});
      }
    }
    fleet_.classes.insert(fleet_.classes.end(), kept.begin(), kept.end());
  }

  /// Whoever gives configurations has said which fleets there are.
  void add_unused_graphs(bool has_configs) {
    std::vector<std::string> unused = graphs_;
    std::erase_if(unused, [&](const std::string& graph) { return is_used(graph); });
    if (!has_configs) {
      for (const std::string& graph : unused) fleet_.classes.push_back({{.graph = graph}});
    } else if (!unused.empty()) {
      warnings_.push_back("graphs with no vehicles are left out: " + first_few(unused));
    }
  }

  void name_and_count() {
    const std::size_t assumed = fleet_.classes.size() > 1 ? assumed_class
                                : survey_.starts.empty()  ? assumed_fleet
                                                          : survey_.starts.size();
    std::set<std::string> names;
    std::set<NodeId> starts;
    std::size_t vehicles = 0;
    for (auto& [kind, source, count] : fleet_.classes) {
      const std::string stem = class_name_for(kind);
      kind.name = stem;
      for (int i = 2; !names.insert(folded_name(kind.name)).second; ++i) {
        kind.name = fmt::format("{}_{}", stem, i);
      }
      count = std::min(kind.vehicles.empty() ? assumed : kind.vehicles.size(),
                       Fleet::max_count - vehicles);
      vehicles += count;
      for (const ListedVehicle& vehicle : kind.vehicles) {
        if (const std::optional<NodeId> node = names_.find(vehicle.start)) starts.insert(*node);
      }
    }
    fleet_.has_starts = starts.size() == vehicles;
    if (!fleet_.has_starts && !starts.empty()) {
      warnings_.emplace_back("not every vehicle has a start of its own, so all start on anchors");
    }
  }

  const ImportedLayout& survey_;
  const Layout& layout_;
  NodeNames names_;
  std::vector<std::string>& warnings_;
  std::vector<std::string> graphs_;         ///< Those with lanes, if there is a choice.
  std::vector<std::vector<bool>> touched_;  ///< By graph and NodeId.
  std::vector<StarterClass> own_;           ///< The layout file's.
  std::set<std::string> unmarked_;
  StarterFleet fleet_;
};

}  // namespace

std::size_t StarterFleet::count() const {
  std::size_t sum = 0;
  for (const StarterClass& each : classes) sum += each.count;
  return sum;
}

StarterFleet gather_fleet(const ImportedLayout& survey, const std::string& name,
                          const std::vector<std::filesystem::path>& configs,
                          std::vector<std::string>& warnings) {
  FleetGatherer gatherer(survey, warnings);
  for (const VehicleKind& kind : survey.vehicles) gatherer.add_own(kind, name);
  for (const std::filesystem::path& file : configs) {
    gatherer.add_config(read_fleet_file(read_text(file, max_fleet_config_bytes), file.string()),
                        file.string());
  }
  return gatherer.finish(name);
}

}  // namespace anchorsim
