// Reads a layout in any of the formats, which is told from the content.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/layouts/vehicle_kind.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

class Yaml;

/// What a reader accepts. Anything past these is refused.
struct LayoutLimits {
  static constexpr std::size_t bytes = std::size_t{64} << 20;
  static constexpr std::size_t nodes = 2'000'000;
  static constexpr std::size_t arcs = 8'000'000;
  static constexpr std::size_t via_points = 1000;  ///< Of one arc.
  static constexpr std::size_t all_via_points = 2'000'000;
  static constexpr std::size_t wall_points = 400'000;
  static constexpr std::size_t levels = 1000;
  static constexpr std::size_t lifts = 1000;
  static constexpr std::size_t zone_members =
      8'000'000;                         ///< Of all zones, and the arcs they touch.
  static constexpr double metres = 1e7;  ///< A coordinate or a length; room for map coordinates.
};

/// A class of the fleet, and the graph that it drives on. With none stated, that of its own name.
struct ClassGraph {
  std::string name;
  std::string graph;
};

/// What a format leaves to the user. An option that the format has no use for gets a note.
struct LayoutOptions {
  static constexpr double default_lift_seconds = 10;

  std::optional<double> cell;  ///< The side of a grid map's cell; 1 m by default.
  /// Open-RMF graph, LIF vehicle type or openTCS routing group; the largest by default.
  std::optional<std::string> graph;
  std::optional<Time> lift_time;  ///< A ride from one level to the next, where none is stated.
  double top_speed = 1;           ///< The fleet's, for speed limits that are a share of it.
  /// With no `graph`: if each of these has a graph, those are read together, and an arc's `only`
  /// names the classes on it. At most Fleet::max_classes.
  std::vector<ClassGraph> classes;
  /// Reads the file's vehicles too, and every graph as a class of the same name.
  bool survey = false;
};

/// A layout, and what else its source says.
struct ImportedLayout {
  Layout layout;
  std::string format;                 ///< For people, as in "openTCS plant model 7.0.0".
  std::vector<std::string> notes;     ///< What was dropped or approximated: a line for each kind.
  std::vector<NodeId> starts;         ///< A grid map's `r` cells, row by row.
  std::vector<NodeId> stations;       ///< The marked stations, as Kiva task files number them.
  std::vector<std::string> graphs;    ///< All that the source offers, the largest first.
  std::vector<VehicleKind> vehicles;  ///< Only from a survey.
};

/// Throws InputError, as do all below.
ImportedLayout read_layout_file(const std::filesystem::path& file,
                                const LayoutOptions& options = {});

/// `text` is UTF-8, and `name` stands for it in messages.
ImportedLayout read_layout_text(std::string_view text, const std::string& name,
                                const LayoutOptions& options = {});

/// A map drawn with `.` floor, `@` or `#` wall, `e` station, `a` anchor, and `r` a vehicle's start
/// and anchor. A cell marked `<`, `>`, `^` or `v` is never entered or left against its arrow.
/// In every grid map the cell COLUMN_ROW is at x = COLUMN * cell, y = ROW * cell.
ImportedLayout read_drawn_map(std::string_view drawing, const std::string& name,
                              const LayoutOptions& options = {});

/// Whether the document has a key that only a scenario has.
bool has_scenario_keys(const Yaml& document);
/// Whether the file is meant as a scenario, sound or not, rather than as a layout.
bool is_scenario_file(const std::filesystem::path& file);

}  // namespace anchorsim
