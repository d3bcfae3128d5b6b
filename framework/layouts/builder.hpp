// Collects a layout for a reader, and holds every format to the same checks and limits.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/layouts/layout_file.hpp"
#include "anchorsim/framework/layouts/notes.hpp"

namespace anchorsim {

/// One of the nodes at which a named station is served.
struct StationNode {
  NodeId node{};
  Handles handles = Handles::both;
};

/// A `line` is the place in the source that an InputError cites.
class LayoutBuilder {
 public:
  LayoutBuilder(std::string file, LayoutOptions options);

  [[noreturn]] void fail(std::size_t line, std::string_view message) const;
  void note(std::string_view remark) { notes_.add(remark); }
  void note(std::string_view remark, std::string_view item) { notes_.add(remark, item); }

  // The options. One that was set but never asked for gets a note.
  std::optional<double> cell();
  /// Of a ride up or down that many storeys.
  Time lift_time(std::size_t storeys = 1);
  double top_speed() const { return options_.top_speed; }
  bool is_survey() const { return options_.survey; }
  /// For GraphChoice: records the source's graphs, and gives the options that choose among them.
  const LayoutOptions& offer_graphs(std::vector<std::string> graphs);

  const Layout& layout() const { return layout_; }
  Node& operator[](NodeId node) { return layout_.nodes[index_of(node)]; }
  Arc& operator[](ArcId arc) { return layout_.arcs[index_of(arc)]; }
  std::optional<NodeId> find(const std::string& id) const;
  /// The node `id`, which `referrer` names.
  NodeId node_named(const std::string& id, std::string_view referrer, std::size_t line) const;

  /// The level of that name, which is added if it is new.
  LevelId level(const std::string& name, std::size_t line);
  NodeId add_node(Node node, std::size_t line);
  ArcId add_arc(const Arc& arc, std::size_t line);
  /// Adds `arc` and then its opposite.
  void add_two_way(const Arc& arc, std::size_t line);
  /// A name that is taken keeps its first meaning, with a note.
  void add_alias(const std::string& name, NodeId node);
  /// Marks the node as a station for these ends, besides those that it serves already.
  void add_station(NodeId node, Handles handles);
  /// A station's name: an alias of its first node, and a group if it has several.
  void name_station(const std::string& name, const std::vector<StationNode>& nodes);
  /// One that passes a limit is left out with a note, since the lanes are sound without it.
  void add_wall(Wall wall);
  bool has_zone(const std::string& name) const { return zones_.contains(narrow_name(name)); }
  void add_to_zone(const std::string& name, NodeId node);
  void add_to_zone(const std::string& name, ArcId arc);

  /// Completes the zones, gives each lift a shaft, and hands the layout over.
  ImportedLayout finish(std::string format);

 private:
  Zone& zone_with_room(const std::string& name);
  void check_curve(const Arc& arc, std::size_t line);
  void let_anchors_wait();
  void note_odd_arcs();
  void note_unused_options();

  std::string file_;
  LayoutOptions options_;
  LayoutOptions unused_;
  Layout layout_;
  LayoutNotes notes_;
  NameIndex nodes_;
  std::unordered_map<std::string, NodeId> aliases_;
  std::unordered_map<std::string, std::size_t> zones_;  ///< By narrow name.
  std::set<std::string> groups_;                        ///< Narrow names.
  std::vector<std::string> graphs_;
  std::size_t zone_members_ = 0;
  std::size_t via_points_ = 0;
  std::size_t wall_points_ = 0;
};

}  // namespace anchorsim
