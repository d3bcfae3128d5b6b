#include "anchorsim/framework/scenario/layout_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "anchorsim/framework/generate/generators.hpp"
#include "anchorsim/framework/layouts/own_format.hpp"
#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/framework/scenario/document.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

std::vector<NodeId> read_node_list(const Yaml& list, const NodeNames& names) {
  std::vector<NodeId> nodes;
  std::set<NodeId> seen;
  for (const Yaml& item : list.items()) {
    if (!seen.insert(nodes.emplace_back(names.at(item))).second) {
      item.fail(fmt::format("{} is in {} twice", in_quotes(item.text()), in_quotes(list.key())));
    }
  }
  return nodes;
}

std::vector<ClassGraph> read_class_graphs(const Yaml& graphs) {
  if (graphs.entries().empty() || graphs.entries().size() > Fleet::max_classes) {
    graphs.fail(fmt::format(R"("graph" must name from 1 to {} classes, as in {{fork: 0, cart: 1}})",
                            Fleet::max_classes));
  }
  std::vector<ClassGraph> classes;
  for (const Yaml& entry : graphs.entries()) {
    if (trimmed(entry.key()).empty() || entry.text().empty()) {
      entry.fail(R"(each entry of "graph" is a class and its graph, as in {fork: 0, cart: 1})");
    }
    classes.push_back({entry.key(), entry.text()});
  }
  return classes;
}

/// The fleet's classes, each with the graph that `graphs` gives it, if that is a map.
std::vector<ClassGraph> graphs_of_classes(const Yaml& graphs, const Fleet& fleet) {
  const std::vector<std::string> names = class_names(fleet);
  std::vector<ClassGraph> classes;
  classes.reserve(names.size());
  for (const std::string& name : names) classes.push_back({name, ""});
  if (!graphs.is_map()) return classes;
  for (const Yaml& entry : graphs.entries()) {
    const std::optional<ClassId> id = find_class(entry.key(), names);
    if (!id) entry.fail(R"(in "graph", )" + class_not_found(entry.key(), names));
    if (!std::exchange(classes[index_of(*id)].graph, entry.text()).empty()) {
      entry.fail(fmt::format(R"(class {} is in "graph" twice)", in_quotes(entry.key())));
    }
  }
  for (const auto& [name, graph] : classes) {
    if (!graph.empty()) continue;
    graphs.fail(fmt::format(R"("graph" gives class {} no graph; add one)", in_quotes(name)));
  }
  return classes;
}

}  // namespace

LayoutOptions read_layout_options(const Yaml& section) {
  LayoutOptions options;
  if (section["cell"]) options.cell = section["cell"].positive(1000);
  if (const Yaml graph = section["graph"]; graph.is_map()) {
    options.classes = read_class_graphs(graph);
  } else if (graph) {
    options.graph = graph.text();
  }
  if (section["lift_time"])
    options.lift_time = Time::from_seconds(section["lift_time"].number(0, 1e6));
  return options;
}

ImportedLayout read_layout_source(const Yaml& section, ScenarioFiles& files, const Fleet& fleet) {
  section.allow_only({"file",    "map",      "grid",    "warehouse", "nodes", "edges",     "zones",
                      "levels",  "lifts",    "aliases", "cell",      "graph", "lift_time", "edits",
                      "anchors", "stations", "groups",  "chargers",  "walls", "image"});
  LayoutOptions options = read_layout_options(section);
  if (!fleet.classes.empty()) options.classes = graphs_of_classes(section["graph"], fleet);
  options.top_speed = std::ranges::max(fleet.all_classes(), {}, &Fleet::speed).speed;
  const Yaml source = section[source_of(section)];
  // The groups are read after the edits, which may add their nodes.
  if (source.key() == "nodes") return read_inline_layout(section.with("groups", {}), options);
  if (source.key() == "map") {
    return read_drawn_map(source.text(), fmt::format("the map in {}", source.file()), options);
  }
  if (source.key() == "file") {
    const std::string name = files.name_of(source.text());
    ImportedLayout imported =
        read_layout_text(files.text(source.text(), LayoutLimits::bytes), name, options);
    for (std::string& note : imported.notes) note.insert(0, name + ": ");
    return imported;
  }
  ImportedLayout generated;
  // A class with no vehicles counts too, so that every mix has the same building.
  const double buffer = std::ranges::max(fleet.all_classes(), {}, &Fleet::buffer).buffer;
  generated.layout = source.key() == "grid" ? paper_grid(source) : warehouse(source, buffer);
  for (std::size_t i = 0; i < generated.layout.nodes.size(); ++i) {
    if (generated.layout.nodes[i].station) generated.stations.push_back(id_at<NodeId>(i));
  }
  if (options.cell || options.lift_time) {
    generated.notes.push_back(
        fmt::format("a generated {} has no use for cell or lift_time", source.key()));
  }
  return generated;
}

SiteWishes read_site_wishes(const Yaml& section, const NodeNames& names, const AnchorEdits& edits) {
  SiteWishes wishes;
  wishes.own_marks = section["nodes"] || section["map"];
  wishes.added_anchors = edits.added;
  wishes.barred_anchors = edits.removed;
  const Yaml anchors = section["anchors"];
  if (anchors.is_list()) {
    wishes.anchors = AnchorSource::listed;
    wishes.listed_anchors = read_node_list(anchors, names);
  } else if (anchors) {
    wishes.anchors = anchors.one_of({"marked", "auto"}, "a list") == 0 ? AnchorSource::marked
                                                                       : AnchorSource::automatic;
  }
  if (section["stations"]) wishes.stations = read_node_list(section["stations"], names);
  return wishes;
}

void let_listed_anchors_wait(const SiteWishes& wishes, Layout& layout,
                             std::vector<std::string>& warnings) {
  if (wishes.own_marks) return;
  std::vector<std::string> ids;
  for (const NodeId anchor : wishes.listed_anchors) {
    Node& node = layout.nodes[index_of(anchor)];
    if (std::exchange(node.no_wait, false)) ids.push_back(node.id);
  }
  if (ids.empty()) return;
  warnings.push_back("listed anchors are kept, though the layout file lets nobody wait there: " +
                     first_few(ids));
}

}  // namespace anchorsim
