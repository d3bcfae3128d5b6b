#include "anchorsim/framework/scenario/edits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/layouts/builder.hpp"
#include "anchorsim/framework/layouts/own_format.hpp"
#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t max_edits = 10'000;

/// The pairs of neighbours along a lane, each in the direction that the edit names.
using LaneSteps = std::set<std::pair<NodeId, NodeId>>;

bool lies_between(const Node& node, const Node& a, const Node& b) {
  constexpr double tolerance = 0.05;  // Metres: real layouts are drawn by hand.
  const double length = straight_line(a, b);
  const double across = (b.x - a.x) * (node.y - a.y) - (b.y - a.y) * (node.x - a.x);
  return node.level == a.level && std::abs(across) <= tolerance * length &&
         straight_line(a, node) <= length && straight_line(node, b) <= length;
}

bool lies_between(const Layout& layout, const Arc& arc, const Node& a, const Node& b) {
  return lies_between(layout[arc.from], a, b) && lies_between(layout[arc.to], a, b) &&
         std::all_of(arc.via.begin(), arc.via.end(), [&](Arc::Point point) {
           return lies_between({.x = point.x, .y = point.y, .level = a.level}, a, b);
         });
}

/// The lane from one node to the other, or else the straight run of lanes. Empty if neither exists.
LaneSteps steps_between(const Layout& layout, NodeId from, NodeId to) {
  LaneSteps on_line;
  for (const Arc& arc : layout.arcs) {
    if (std::minmax(arc.from, arc.to) == std::minmax(from, to)) return {{from, to}};
    if (lies_between(layout, arc, layout[from], layout[to])) {
      on_line.insert({{arc.from, arc.to}, {arc.to, arc.from}});
    }
  }
  const auto to_go = [&](NodeId node) {
    return node == to ? -1 : straight_line(layout[node], layout[to]);
  };
  LaneSteps steps;
  std::set<NodeId> reached{from};
  for (std::vector<NodeId> open{from}; !open.empty();) {
    const NodeId node = open.back();
    open.pop_back();
    for (auto step = on_line.lower_bound({node, NodeId{}});
         step != on_line.end() && step->first == node; ++step) {
      if (to_go(step->second) >= to_go(node)) continue;
      steps.insert(*step);
      if (reached.insert(step->second).second) open.push_back(step->second);
    }
  }
  return reached.contains(to) ? steps : LaneSteps();
}

class LayoutEditor {
 public:
  explicit LayoutEditor(ImportedLayout& imported)
      : imported_(imported), layout_(imported.layout), names_(imported.layout) {}

  void apply(const Yaml& edit) {
    edit.allow_only({"close_node", "close_lane", "add_node", "add_lane", "one_way", "two_way",
                     "limit_speed", "add_anchor", "remove_anchor", "set_node", "limit_classes"});
    if (edit.entries().size() != 1) edit.fail("an edit has one key, as in {close_node: A}");
    const Yaml& value = edit.entries().front();
    const std::string& kind = value.key();
    if (kind == "close_node") return close_node(names_.at(value));
    if (kind == "add_node") return add_node(value);
    if (kind == "set_node") return set_nodes(value);
    if (kind == "add_lane") return add_lane(value);
    if (kind == "limit_speed") return limit_speed(value);
    if (kind == "limit_classes") return limit_classes(value);
    if (kind == "add_anchor" || kind == "remove_anchor") {
      return set_anchor(names_.at(value), kind == "add_anchor");
    }
    value.allow_only({"from", "to"});
    const LaneSteps steps = lane(value);
    if (kind != "close_lane") add_opposite_arcs(steps);
    if (kind == "two_way") return;
    remove_arcs([&](const Arc& arc) {
      return steps.contains({arc.to, arc.from}) ||
             (kind == "close_lane" && steps.contains({arc.from, arc.to}));
    });
  }

  const AnchorEdits& anchors() const { return anchors_; }

 private:
  static bool is_on(const LaneSteps& steps, const Arc& arc) {
    return steps.contains({arc.from, arc.to}) || steps.contains({arc.to, arc.from});
  }

  LaneSteps lane(const Yaml& ends) const {
    LaneSteps steps = steps_between(layout_, names_.at(ends["from"]), names_.at(ends["to"]));
    if (steps.empty() || ends["from"].text() == ends["to"].text()) {
      ends.fail(fmt::format("no lane, or straight run of lanes, joins {} and {}",
                            in_quotes(ends["from"].text()), in_quotes(ends["to"].text())));
    }
    return steps;
  }

  template <class Test>
  void remove_arcs(const Test& goes) {
    std::vector<std::optional<ArcId>> new_ids;
    new_ids.reserve(layout_.arcs.size());
    std::size_t kept = 0;
    for (const Arc& arc : layout_.arcs) {
      new_ids.push_back(goes(arc) ? std::nullopt : std::optional(id_at<ArcId>(kept++)));
    }
    std::erase_if(layout_.arcs, goes);
    for (Zone& zone : layout_.zones) {
      std::vector<ArcId> arcs;
      for (const ArcId arc : zone.arcs) {
        if (const std::optional<ArcId> id = new_ids[index_of(arc)]) arcs.push_back(*id);
      }
      zone.arcs = std::move(arcs);
    }
  }

  /// Makes the lane two-way. A new arc has the course, limits, facing and zones of the one that it
  /// opposes.
  void add_opposite_arcs(const LaneSteps& steps) {
    LaneSteps present;
    for (const Arc& arc : layout_.arcs) {
      if (is_on(steps, arc)) present.insert({arc.from, arc.to});
    }
    for (std::size_t i = 0, count = layout_.arcs.size(); i < count; ++i) {
      if (!is_on(steps, layout_.arcs[i])) continue;
      Arc opposite = opposite_of(layout_.arcs[i]);
      opposite.facing = layout_.arcs[i].facing;
      if (!present.insert({opposite.from, opposite.to}).second) continue;
      for (Zone& zone : layout_.zones) {
        if (std::find(zone.arcs.begin(), zone.arcs.end(), id_at<ArcId>(i)) == zone.arcs.end())
          continue;
        zone.arcs.push_back(id_at<ArcId>(layout_.arcs.size()));
      }
      layout_.arcs.push_back(opposite);
    }
  }

  void set_anchor(NodeId node, bool is_anchor) {
    layout_.nodes[index_of(node)].anchor = is_anchor;
    if (is_anchor) layout_.nodes[index_of(node)].no_wait = false;
    if (!is_anchor) layout_.nodes[index_of(node)].charger = false;
    std::erase(anchors_.added, node);
    std::erase(anchors_.removed, node);
    (is_anchor ? anchors_.added : anchors_.removed).push_back(node);
    if (!is_anchor) std::erase(imported_.starts, node);
  }

  void close_node(NodeId node) {
    remove_arcs([node](const Arc& arc) { return arc.from == node || arc.to == node; });
    layout_.nodes[index_of(node)].station = false;
    set_anchor(node, false);
  }

  void add_node(const Yaml& keys) {
    keys.allow_only(node_keys_and({"id", "x", "y", "level"}));
    const Yaml name = keys["id"];
    const std::string& id = name.text();
    if (id.empty()) name.fail_expecting("a name");
    const auto node = id_at<NodeId>(layout_.nodes.size());
    if (!names_.add(id, node))
      name.fail(fmt::format("the layout already has a node {}", in_quotes(id)));
    layout_.nodes.push_back({.id = id,
                             .x = keys["x"].number(-LayoutLimits::metres, LayoutLimits::metres),
                             .y = keys["y"].number(-LayoutLimits::metres, LayoutLimits::metres),
                             .level = read_level(keys["level"], layout_)});
    set_keys(keys, node);
  }

  void set_nodes(const Yaml& keys) {
    keys.allow_only(node_keys_and({"at"}));
    const Yaml at = keys["at"];
    for (const Yaml& name : at.is_list() ? at.items() : std::span(&at, 1)) {
      const auto matches =
          names_.find(name.text()) ? std::nullopt : nodes_matching(name.text(), layout_);
      if (matches && matches->empty()) name.fail(nothing_matches(name.text()));
      for (const NodeId node : matches ? *matches : std::vector{names_.at(name)})
        set_keys(keys, node);
    }
  }

  void set_keys(const Yaml& keys, NodeId id) {
    Node& node = layout_.nodes[index_of(id)];
    const bool was_anchor = node.anchor;
    read_node_keys(keys, node);
    if (node.anchor != was_anchor) set_anchor(id, node.anchor);
  }

  void add_lane(const Yaml& keys) {
    keys.allow_only({"from", "to", "one_way", "length", "max_speed", "via", "only", "facing"});
    Arc arc{names_.at(keys["from"]), names_.at(keys["to"])};
    if (arc.from == arc.to || layout_[arc.from].level != layout_[arc.to].level) {
      keys.fail("a new lane must join two nodes of one level");
    }
    if (keys["length"]) arc.length = keys["length"].number(0, LayoutLimits::metres);
    if (keys["max_speed"]) arc.max_speed = keys["max_speed"].number(0.001, 1000);
    arc.via = read_via(keys);
    arc.only = read_only(keys);
    arc.facing = read_facing(keys);
    if (!arc.via.empty() && length_of(layout_, arc) > LayoutLimits::metres) {
      keys.fail(fmt::format("the curve is over {} km long; check its units",
                            LayoutLimits::metres / 1000));
    }
    layout_.arcs.push_back(arc);
    if (!keys["one_way"].boolean_or(false)) layout_.arcs.push_back(opposite_of(arc));
  }

  void limit_speed(const Yaml& keys) {
    keys.allow_only({"from", "to", "max_speed"});
    const double limit = keys["max_speed"].number(0.001, 1000);
    const LaneSteps steps = lane(keys);
    for (Arc& arc : layout_.arcs) {
      if (is_on(steps, arc)) arc.max_speed = limit;
    }
  }

  void limit_classes(const Yaml& keys) {
    keys.allow_only({"from", "to", "only"});
    if (!keys["only"]) keys["only"].fail_expecting("a list of classes");
    const std::vector<std::string> only = read_only(keys);
    const LaneSteps steps = lane(keys);
    for (Arc& arc : layout_.arcs) {
      if (is_on(steps, arc)) arc.only = only;
    }
  }

  ImportedLayout& imported_;
  Layout& layout_;
  NodeNames names_;
  AnchorEdits anchors_;
};

}  // namespace

LevelId read_level(const Yaml& name, const Layout& layout) {
  if (!name && layout.levels.size() == 1) return {};
  const std::optional<std::size_t> found = find_name(layout.levels, name.text());
  if (!found) {
    name.fail(fmt::format("level {} is not in the layout{}", in_quotes(name.text()),
                          did_you_mean(name.text(), layout.levels)));
  }
  return id_at<LevelId>(*found);
}

AnchorEdits apply_edits(const Yaml& edits, ImportedLayout& imported) {
  if (edits.items().empty()) return {};
  if (edits.items().size() > max_edits)
    edits.fail(fmt::format("there are over {} edits", max_edits));
  LayoutEditor editor(imported);
  for (const Yaml& edit : edits.items()) editor.apply(edit);
  return editor.anchors();
}

}  // namespace anchorsim
