// The two forms in which MAPF solvers write paths on a grid: a line for each agent, as
// "Agent 0: (row,column)->(row,column)->", or a line for each step, as "0:(x,y),(x,y),".
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/framework/records/timetables/formats.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

struct PathLine {
  bool of_agent = false;
  std::int64_t number = 0;  ///< The agent or the step.
  std::string_view cells;
};

std::optional<PathLine> path_line(std::string_view line) {
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  std::string_view label = trimmed(line.substr(0, colon));
  const std::string_view cells = trimmed(line.substr(colon + 1));
  const bool of_agent = lower_case(label.substr(0, 5)) == "agent";
  if (of_agent) label = trimmed(label.substr(5));
  const std::optional<std::int64_t> number = parse_integer(label);
  if (!number || *number < 0 || (!of_agent && !cells.starts_with('('))) return std::nullopt;
  return PathLine{of_agent, *number, cells};
}

/// The side of a cell, told from a node that is named as a grid's are: COLUMN_ROW.
std::optional<double> cell_size(const Layout& layout) {
  for (const Node& node : layout.nodes) {
    const std::vector<std::string_view> parts = split(node.id, "_");
    if (parts.size() != 2) continue;
    const double column = static_cast<double>(parse_integer(parts[0]).value_or(0));
    const double row = static_cast<double>(parse_integer(parts[1]).value_or(0));
    if (column + row > 0 && node.x + node.y > 0) return (node.x + node.y) / (column + row);
  }
  return std::nullopt;
}

class MapfReader {
 public:
  MapfReader(std::string name, const TimetableOptions& options)
      : name_(std::move(name)), layout_(options.layout) {
    file_.tracks.levels = {""};
    if (layout_ != nullptr) {
      file_.tracks.levels = layout_->levels;
      nodes_.emplace(*layout_);
      cell_ = cell_size(*layout_).value_or(1);
    }
    step_ = cell_ / options.speed;
    file_.notes.push_back(
        fmt::format("{}: read as a solver's paths, with {:g} m to a cell and {:g} s to a step",
                    name_, cell_, step_));
  }

  TimetableFile read(std::string_view text) {
    std::optional<bool> by_agent;
    for (line_ = 1; !text.empty(); ++line_) {
      const std::string_view line = trimmed(take_line(text));
      if (const std::optional<PathLine> path = path_line(line)) {
        if (path->of_agent != by_agent.value_or(path->of_agent)) {
          fail("the file mixes lines for agents with lines for steps");
        }
        by_agent = path->of_agent;
        path->of_agent ? read_agent(*path) : read_step(*path);
      } else if (holds_cells(line)) {
        fail(R"-(the line has cells, but is neither like "Agent 0: (3,4)->" nor like "0:(3,4),")-");
      }
    }
    return std::move(file_);
  }

 private:
  using Cell = std::pair<std::int64_t, std::int64_t>;

  [[noreturn]] void fail(std::string_view message) const { fail_at(name_, line_, message); }

  /// Solvers add lines such as "starts=(1,2)," and "Runtime: 0.2", but no path may be skipped.
  static bool holds_cells(std::string_view line) {
    if (line.starts_with('#') || line.find('=') != std::string_view::npos) return false;
    const std::size_t colon = line.find(':');
    const std::string_view rest = trimmed(line.substr(colon + 1));
    return line.find(")->") != std::string_view::npos ||
           line.find("),") != std::string_view::npos ||
           (rest.starts_with('(') && rest.ends_with(')') &&
            rest.find(',') != std::string_view::npos) ||
           (parse_integer(line.substr(0, colon)) && rest.find(',') != std::string_view::npos);
  }

  std::vector<Cell> cells_of(std::string_view text) {
    std::vector<Cell> cells;
    while (true) {
      text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t,->")));
      if (text.empty()) return cells;
      const std::size_t comma = text.find(',');
      const std::size_t close = text.find(')');
      std::optional<std::int64_t> first;
      std::optional<std::int64_t> second;
      if (text.starts_with('(') && comma < close && close != std::string_view::npos) {
        first = parse_integer(trimmed(text.substr(1, comma - 1)));
        second = parse_integer(trimmed(text.substr(comma + 1, close - comma - 1)));
      }
      if (!first || !second) {
        fail(fmt::format("expected a cell such as (3,4), not {}", in_quotes(text.substr(0, 20))));
      }
      if (++cells_read_ > max_timetable_rows) fail(too_many_timetable_rows);
      cells.emplace_back(*first, *second);
      text.remove_prefix(close + 1);
    }
  }

  TrackPoint point(std::int64_t step, std::int64_t column, std::int64_t row) const {
    TrackPoint at{.time = static_cast<double>(step) * step_,
                  .x = static_cast<double>(column) * cell_,
                  .y = static_cast<double>(row) * cell_,
                  .row = line_};
    if (std::max({at.time, std::abs(at.x), std::abs(at.y)}) > TrackPoint::limit) {
      fail("a step or a cell is too large");
    }
    if (nodes_) at.node = nodes_->find(fmt::format("{}_{}", column, row));
    if (!at.node) return at;
    const Node& node = (*layout_)[*at.node];
    return {at.time, node.x, node.y, node.level, at.node, at.row};
  }

  void read_agent(const PathLine& line) {
    if (!agents_.insert(line.number).second) {
      fail(fmt::format("agent {} has a second path; give one solution to a file", line.number));
    }
    file_.tracks.vehicles.push_back(std::to_string(line.number));
    Track& track = file_.tracks.tracks.emplace_back();
    for (const auto& [row, column] : cells_of(line.cells)) {
      track.push_back(point(std::ssize(track), column, row));
    }
    if (track.empty()) fail(fmt::format("agent {} has no path", line.number));
  }

  void read_step(const PathLine& line) {
    const std::vector<Cell> cells = cells_of(line.cells);
    std::vector<Track>& tracks = file_.tracks.tracks;
    if (!last_step_) {
      tracks.resize(cells.size());
      for (std::size_t i = 0; i < cells.size(); ++i) {
        file_.tracks.vehicles.push_back(std::to_string(i));
      }
    } else if (line.number <= *last_step_) {
      fail(fmt::format("step {} follows step {}", line.number, *last_step_));
    } else if (cells.size() != tracks.size()) {
      fail(fmt::format("the step has {} cells, but the first has {}", cells.size(), tracks.size()));
    }
    last_step_ = line.number;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      tracks[i].push_back(point(line.number, cells[i].first, cells[i].second));
    }
  }

  std::string name_;
  const Layout* layout_;
  std::optional<NodeNames> nodes_;
  double cell_ = 1;  ///< Metres.
  double step_ = 1;  ///< Seconds.
  std::uint32_t line_ = 0;
  std::size_t cells_read_ = 0;
  std::set<std::int64_t> agents_;
  std::optional<std::int64_t> last_step_;
  TimetableFile file_;
};

/// The number of the first line near the top for which `fits` holds; else 0. It sees only ASCII,
/// which is the same in any encoding.
std::size_t first_line_that(bool (*fits)(std::string_view), std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04")) return 0;
  constexpr std::size_t lines_to_try = 100;
  constexpr std::size_t characters_to_try = 100'000;
  for (std::size_t line = 1; line <= lines_to_try && !bytes.empty(); ++line) {
    std::string text(take_line(bytes).substr(0, characters_to_try));
    std::erase_if(text, [](unsigned char c) { return c == 0 || c >= 0x80; });
    if (fits(text)) return line;
  }
  return 0;
}

bool is_path(std::string_view line) { return path_line(line).has_value(); }

bool is_mangled_path(std::string_view line) {
  return std::ranges::any_of(split(line, "\",;\t"), [](std::string_view field) {
    const std::optional<PathLine> path = path_line(field);
    return path && path->cells.starts_with('(');
  });
}

}  // namespace

bool looks_like_mapf_paths(std::string_view bytes) { return first_line_that(is_path, bytes) > 0; }

std::size_t line_of_mangled_path(std::string_view bytes) {
  return first_line_that(is_mangled_path, bytes);
}

TimetableFile read_mapf_paths(std::string_view text, const std::string& name,
                              const TimetableOptions& options) {
  return MapfReader(name, options).read(text);
}

}  // namespace anchorsim
