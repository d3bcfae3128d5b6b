#include <algorithm>
#include <sstream>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/own_format.hpp"
#include "reading.hpp"

namespace anchorsim::test {
namespace {

double extent_of(const Layout& layout, double Node::*axis) {
  const auto [least, most] =
      std::minmax_element(layout.nodes.begin(), layout.nodes.end(),
                          [&](const Node& a, const Node& b) { return a.*axis < b.*axis; });
  return (*most).*axis - (*least).*axis;
}

}  // namespace

TEST_CASE("real layouts have the counts and sizes on record, and read back once converted") {
  const auto facts = shared_path("data/layouts/FACTS.tsv");
  if (!facts) return;
  std::istringstream rows(contents_of(*facts));
  std::string row;
  std::getline(rows, row);
  while (std::getline(rows, row)) {
    const std::vector<std::string_view> cells = split(row, "\t");
    const std::string_view file = cells.at(0);
    const std::string_view graph = cells.at(1);
    // That row counts all vehicle types together; each type has a row of its own.
    if (file == "lif/continua_example.json" && graph == "-") continue;
    INFO(file << ", graph " << graph);
    LayoutOptions options;
    if (graph != "-") options.graph = graph;
    const ImportedLayout source = read_layout_file(facts->parent_path() / file, options);
    const Layout& layout = source.layout;
    const auto fact = [&](std::size_t column) { return parse_number(cells.at(column)).value(); };
    CHECK(layout.nodes.size() == fact(2));
    CHECK(layout.arcs.size() == fact(3));
    CHECK(layout.levels.size() == fact(4));
    CHECK(extent_of(layout, &Node::x) == Approx(fact(7)).margin(0.02));
    CHECK(extent_of(layout, &Node::y) == Approx(fact(8)).margin(0.02));
    CHECK(all_lines(read_map(layout_as_yaml(source)).layout) == all_lines(layout));
  }
}

}  // namespace anchorsim::test
