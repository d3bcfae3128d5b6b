// Open-RMF navigation graphs, as a fleet adapter loads them: one fleet's lanes, in metres.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/rmf_graph.hpp"

namespace anchorsim::rmf {
namespace {

/// The storey in a name such as "B2", "G", "L1", "floor_10" or "-1".
std::optional<double> storey_named(std::string_view name) {
  const std::string lower = lower_case(name);
  if (lower == "g" || lower == "gf" || lower.starts_with("ground")) return 0;
  const std::size_t digit = lower.find_first_of("0123456789");
  if (digit == std::string::npos) return std::nullopt;
  const std::size_t end = std::min(lower.find_first_not_of("0123456789", digit), lower.size());
  const std::optional<double> number = parse_number(lower.substr(digit, end - digit));
  const std::string before = lower.substr(0, digit);
  std::string word = before + lower.substr(end);
  std::erase_if(word, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  const auto is_one_of = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
  };
  if (!number) return std::nullopt;
  if (before == "-" || is_one_of({"b", "bf", "basement"})) return -*number;
  // "L-1" may be above the ground or below it.
  if (before.ends_with('-') || !is_one_of({"", "l", "f", "level", "floor"})) return std::nullopt;
  return number;
}

/// Open-RMF writes levels in alphabetical order, so their names tell more than their order does.
/// Returns false, and changes nothing, unless each name tells a storey of its own.
bool sort_by_height(std::vector<Yaml>& floors) {
  std::map<double, Yaml> by_storey;
  for (const Yaml& floor : floors) {
    const std::optional<double> storey = storey_named(floor.key());
    if (!storey || !by_storey.emplace(*storey, floor).second) return false;
  }
  std::ranges::transform(by_storey, floors.begin(), [](const auto& each) { return each.second; });
  return true;
}

class NavigationReader {
 public:
  NavigationReader(const Yaml& document, LayoutBuilder& builder)
      : document_(document), builder_(builder), graph_(builder) {}

  ImportedLayout read() {
    check_counts(document_, builder_);
    const std::span<const Yaml> listed = document_["levels"].entries();
    std::vector<Yaml> floors(listed.begin(), listed.end());
    const bool is_named_by_height = sort_by_height(floors);
    for (std::size_t storey = 0; storey < floors.size(); ++storey) {
      read_floor(floors[storey], storey);
    }
    for (const auto& [name, lift] : lifts_) add_lift(name, lift);
    if (floors.size() > 2 && !lifts_.empty() && !is_named_by_height) {
      builder_.note("the file has no heights, so lifts pass the levels in the order listed");
    }
    return graph_.finish("an Open-RMF navigation graph");
  }

 private:
  struct Lift {
    std::vector<Graph::LiftStop> stops;
    std::vector<NodeId> shaft;
    std::size_t line = 0;
  };

  void read_floor(const Yaml& floor, std::size_t storey) {
    const std::span<const Yaml> vertices = floor["vertices"].items();
    std::vector<NodeId> nodes;
    nodes.reserve(vertices.size());
    for (const Yaml& vertex : vertices) {
      const std::span<const Yaml> fields = vertex.items();
      if (fields.size() > 3 || (fields.size() == 3 && fields[2] && !fields[2].is_map())) {
        vertex.fail("a vertex of an Open-RMF navigation graph is [x, y, {parameters}]");
      }
      const NodeId node =
          graph_.add_vertex(floor, nodes.size(), word_of(vertex, "name"), position_of(vertex));
      nodes.push_back(node);
      if (const std::string name = narrow_name(word_of(vertex, "lift")); !name.empty()) {
        Lift& lift = lifts_[name];
        lift.line = vertex.line();
        lift.shaft.push_back(node);
        if (lift.stops.empty() || lift.stops.back().storey != storey) {
          lift.stops.push_back({node, storey});
        }
      }
    }
    for (const Yaml& lane : floor["lanes"].items()) {
      graph_.add_lane(lane, nodes, false);
      if (flag_of(lane, "is_bidirectional") || flag_of(lane, "bidirectional")) {
        builder_.note("lanes marked as bidirectional lead one way, as in Open-RMF; list both ways");
      }
    }
  }

  void add_lift(const std::string& name, const Lift& lift) {
    constexpr double tolerance = 0.1;  // Open-RMF's own.
    const auto is_aside = [&](const Graph::LiftStop& stop) {
      return straight_line(builder_[stop.node], builder_[lift.stops.front().node]) > tolerance;
    };
    if (std::any_of(lift.stops.begin(), lift.stops.end(), is_aside)) {
      builder_.note("lifts whose stops do not line up, which Open-RMF refuses", name);
    }
    graph_.add_lift(name, lift.stops, lift.shaft, lift.line);
  }

  const Yaml& document_;
  LayoutBuilder& builder_;
  Graph graph_;
  std::map<std::string, Lift> lifts_;
};

}  // namespace
}  // namespace anchorsim::rmf

namespace anchorsim {

bool is_rmf_navigation_graph(const Yaml& document) {
  for (const Yaml& floor : document["levels"].entries()) {
    if (floor["vertices"].items().empty()) continue;
    // A building's vertex goes on with a height and a name.
    const std::span<const Yaml> fields = floor["vertices"].items().front().items();
    if (fields.size() >= 3) return fields.size() == 3 && (fields[2].is_map() || !fields[2]);
    break;
  }
  return static_cast<bool>(document["building_name"]);
}

ImportedLayout read_rmf_navigation_graph(const Yaml& document, LayoutBuilder& builder) {
  return rmf::NavigationReader(document, builder).read();
}

}  // namespace anchorsim
