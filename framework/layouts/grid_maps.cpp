// Maps of square cells: Kiva, MovingAI, and drawn by hand. Moves are to the four neighbours.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// The characters of one kind of map.
struct MapLegend {
  std::string_view format;
  std::string_view floors;
  std::string_view walls;
};

constexpr MapLegend kiva_legend{"a Kiva map", ".er", "@T"};
constexpr MapLegend movingai_legend{"a MovingAI map", ".GSE", "@OTW"};
constexpr MapLegend drawn_legend{"a drawn map", ".era<>^v", "@# "};
constexpr std::string_view header_separators = " \t,;";
constexpr std::size_t most_map_rows = LayoutLimits::nodes;

bool is_among(char c, std::string_view characters) {
  return characters.find(c) != std::string_view::npos;
}

struct MapLine {
  std::string_view text;
  std::size_t number = 0;
};

/// Hands out the lines of a text that are not blank, trimmed.
class MapLines {
 public:
  explicit MapLines(std::string_view text) : rest_(text) {}

  /// Empty at the end.
  MapLine next() {
    while (!rest_.empty()) {
      const MapLine line{trimmed(take_line(rest_)), ++number_};
      if (!line.text.empty()) return line;
    }
    return {{}, number_};
  }

 private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

/// The whole numbers that make up a header line, or none if it has anything else.
std::vector<std::size_t> header_numbers(std::string_view line) {
  std::vector<std::size_t> numbers;
  for (const std::string_view word : split(line.substr(0, 200), header_separators)) {
    const std::optional<std::int64_t> number = parse_integer(word);
    if (!number || *number < 0) return {};
    numbers.push_back(static_cast<std::size_t>(*number));
  }
  return numbers;
}

/// The rest of the text, which must have the size that its header states.
std::vector<MapLine> rows_of_size(MapLines& lines, std::size_t height, std::size_t width,
                                  const LayoutBuilder& builder) {
  if (height > most_map_rows) builder.fail(0, fmt::format("has over {} rows", most_map_rows));
  std::vector<MapLine> rows;
  for (MapLine row = lines.next(); !row.text.empty(); row = lines.next()) {
    if (rows.size() == height) {
      builder.fail(row.number, fmt::format("the map goes on past its header's {} rows", height));
    }
    if (row.text.size() != width) {
      builder.fail(row.number, fmt::format("this row has {} cells, but the header says {}",
                                           row.text.size(), width));
    }
    rows.push_back(row);
  }
  if (rows.size() < height) {
    builder.fail(0, fmt::format("the map ends after {} of its {} rows", rows.size(), height));
  }
  return rows;
}

void check_cells(const std::vector<MapLine>& rows, const MapLegend& legend,
                 const LayoutBuilder& builder) {
  std::size_t floors = 0;
  for (const MapLine& row : rows) {
    for (std::size_t column = 0; column < row.text.size(); ++column) {
      const char cell = row.text[column];
      if (is_among(cell, legend.walls)) continue;
      if (!is_among(cell, legend.floors)) {
        const bool is_ascii = static_cast<unsigned char>(cell) < 0x80;
        builder.fail(row.number,
                     fmt::format(R"(column {} has {}; {} has "{}" for floor and "{}" for walls)",
                                 column + 1, is_ascii ? in_quotes({&cell, 1}) : "a foreign sign",
                                 legend.format, legend.floors, legend.walls));
      }
      if (++floors > LayoutLimits::nodes) {
        builder.fail(0, fmt::format("has over {} floor cells", LayoutLimits::nodes));
      }
    }
  }
}

struct FloorCell {
  NodeId node{};
  char mark = 0;
};

/// Joins a cell to the one after it. `arrows` point from `second` to `first`, and back.
void join_cells(FloorCell first, FloorCell second, std::string_view arrows, std::size_t line,
                LayoutBuilder& builder) {
  const auto is_barred_by = [&](char arrow) { return first.mark == arrow || second.mark == arrow; };
  if (!is_barred_by(arrows[0])) builder.add_arc({first.node, second.node}, line);
  if (!is_barred_by(arrows[1])) builder.add_arc({second.node, first.node}, line);
}

/// Adds the cells and their lanes, and returns the start cells.
std::vector<NodeId> add_cells(const std::vector<MapLine>& rows, const MapLegend& legend,
                              LayoutBuilder& builder) {
  check_cells(rows, legend, builder);
  const double side = builder.cell().value_or(1);
  std::vector<NodeId> starts;
  std::vector<FloorCell> above;
  for (std::size_t y = 0; y < rows.size(); ++y) {
    const auto [text, line] = rows[y];
    std::vector<FloorCell> row(text.size());
    for (std::size_t x = 0; x < text.size(); ++x) {
      const char mark = text[x];
      if (is_among(mark, legend.walls)) continue;
      const Node node{.id = fmt::format("{}_{}", x, y),
                      .x = static_cast<double>(x) * side,
                      .y = static_cast<double>(y) * side,
                      .anchor = mark == 'r' || mark == 'a',
                      .station = mark == 'e' || mark == 'E'};
      row[x] = {builder.add_node(node, line), mark};
      if (mark == 'r') starts.push_back(row[x].node);
      if (x < above.size() && above[x].mark != 0) join_cells(above[x], row[x], "^v", line, builder);
      if (x > 0 && row[x - 1].mark != 0) join_cells(row[x - 1], row[x], "<>", line, builder);
    }
    above = std::move(row);
  }
  return starts;
}

/// Each run of blocked cells in a row is a rectangle, which grows while the rows below repeat it.
/// The spaces of a drawn map stay blank.
void add_blocks(const std::vector<MapLine>& rows, const MapLegend& legend, LayoutBuilder& builder) {
  const double side = builder.cell().value_or(1);
  const auto edge = [&](std::size_t cell) { return (static_cast<double>(cell) - 0.5) * side; };
  const std::string_view blocked = trimmed(legend.walls);
  struct Block {
    std::size_t left = 0;
    std::size_t right = 0;
    std::size_t top = 0;
  };
  std::vector<Block> above;
  for (std::size_t y = 0; y <= rows.size(); ++y) {
    const std::string_view text = y < rows.size() ? rows[y].text : std::string_view();
    std::vector<Block> row;
    for (std::size_t x = text.find_first_of(blocked); x != std::string_view::npos;
         x = text.find_first_of(blocked, row.back().right)) {
      row.push_back({x, std::min(text.find_first_not_of(blocked, x), text.size()), y});
    }
    auto below = row.begin();
    for (const auto& [left, right, top] : above) {
      while (below != row.end() && below->left < left) ++below;
      if (below != row.end() && below->left == left && below->right == right) {
        below->top = top;
        continue;
      }
      builder.add_wall({.points = {{edge(left), edge(top)},
                                   {edge(right), edge(top)},
                                   {edge(right), edge(y)},
                                   {edge(left), edge(y)}},
                        .solid = true});
    }
    above = std::move(row);
  }
}

ImportedLayout read_cells(const std::vector<MapLine>& rows, const MapLegend& legend,
                          LayoutBuilder& builder) {
  std::vector<NodeId> starts = add_cells(rows, legend, builder);
  add_blocks(rows, legend, builder);
  ImportedLayout result = builder.finish(std::string(legend.format));
  result.starts = std::move(starts);
  return result;
}

std::size_t kiva_count(MapLines& lines, std::string_view what, const LayoutBuilder& builder) {
  const MapLine line = lines.next();
  const std::vector<std::size_t> numbers = header_numbers(line.text);
  if (numbers.size() != 1) {
    builder.fail(line.number,
                 fmt::format("a Kiva map has {} on this line, not {}", what, in_quotes(line.text)));
  }
  return numbers.front();
}

}  // namespace

bool is_kiva_map(std::string_view text) {
  return header_numbers(MapLines(text).next().text).size() == 2;
}

bool is_movingai_map(std::string_view text) {
  const std::string line = lower_case(MapLines(text).next().text.substr(0, 200));
  const std::vector<std::string_view> words = split(line);
  return words.size() == 2 && (words[0] == "type" || words[0] == "height" || words[0] == "width");
}

bool is_drawn_map(std::string_view text) {
  // A few slips of the pen are let through, for the reader to point at. Other formats have these.
  if (text.find_first_of(":{=\"/0123456789") != std::string_view::npos) return false;
  const auto slips = std::ranges::count_if(text, [](char c) {
    return c != '\n' && !is_among(c, drawn_legend.floors) && !is_among(c, drawn_legend.walls);
  });
  return 5 * slips <= std::ssize(text);
}

ImportedLayout read_kiva_map(std::string_view text, LayoutBuilder& builder) {
  MapLines lines(text);
  const std::vector<std::size_t> size = header_numbers(lines.next().text);
  const std::size_t stations = kiva_count(lines, "the number of stations", builder);
  const std::size_t vehicles = kiva_count(lines, "the number of vehicles", builder);
  kiva_count(lines, "a time limit", builder);
  ImportedLayout result =
      read_cells(rows_of_size(lines, size.at(0), size.at(1), builder), kiva_legend, builder);
  if (result.stations.size() != stations || result.starts.size() != vehicles) {
    result.notes.push_back(fmt::format(
        "the header says {} stations and {} vehicles, but the map's own {} and {} are used",
        stations, vehicles, result.stations.size(), result.starts.size()));
  }
  return result;
}

ImportedLayout read_movingai_map(std::string_view text, LayoutBuilder& builder) {
  MapLines lines(text);
  std::map<std::string, std::size_t> size;
  for (MapLine line = lines.next(); lower_case(line.text) != "map"; line = lines.next()) {
    const std::string entry = lower_case(line.text.substr(0, 200));
    const std::string key = entry.substr(0, entry.find_first_of(header_separators));
    if (key == "type") continue;
    const std::vector<std::size_t> value = header_numbers(entry.substr(key.size()));
    if ((key != "height" && key != "width") || value.size() != 1) {
      builder.fail(line.number,
                   fmt::format(R"(a MovingAI header has "height N", "width N" and "map", not {})",
                               in_quotes(line.text)));
    }
    size[key] = value.front();
  }
  if (size.size() != 2) builder.fail(0, "a MovingAI header needs both a height and a width");
  builder.note("moves are to a cell's four neighbours, with no diagonals");
  return read_cells(rows_of_size(lines, size["height"], size["width"], builder), movingai_legend,
                    builder);
}

ImportedLayout read_drawn_map(std::string_view drawing, const std::string& name,
                              const LayoutOptions& options) {
  LayoutBuilder builder(name, options);
  std::vector<MapLine> rows;
  for (std::size_t line = 1; !drawing.empty(); ++line) {
    if (line > most_map_rows) builder.fail(0, fmt::format("has over {} rows", most_map_rows));
    const std::string_view row = take_line(drawing);
    if (!rows.empty() || !trimmed(row).empty()) rows.push_back({row, line});
  }
  return read_cells(rows, drawn_legend, builder);
}

}  // namespace anchorsim
