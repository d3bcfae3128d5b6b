#include "anchorsim/framework/layouts/own_format.hpp"

#include "reading.hpp"

namespace anchorsim::test {
namespace {

void check_reads_back(const ImportedLayout& source) {
  const Scratch scratch;
  const ImportedLayout again = read_layout_file(scratch.write("out.yaml", layout_as_yaml(source)));
  CHECK(all_lines(again.layout) == all_lines(source.layout));
}

const std::string two_nodes = "nodes: [{id: A, x: 0, y: 0}, {id: B, x: 3, y: 0}]\n";

}  // namespace

TEST_CASE("a layout file in format 1 keeps its meaning") {
  const ImportedLayout site = read_map(layout_fixture("own-format-1.yaml"));
  CHECK(node_lines(site.layout) == Lines{"P (0, 0) on ground anchor",
                                         "007 (4, 0) on ground station", "Lift 0 (8, 0) on ground",
                                         "Lift 1 (8, 0) on upper",
                                         "Shelf (4, 0) on upper station"});
  CHECK(arc_lines(site.layout) == Lines{"P>007", "007>P", "007>Lift 0 4.5 m 0.5 m/s",
                                        "Lift 0>007 6 s", "Lift 1>Shelf", "Shelf>Lift 1",
                                        "Lift 0>Lift 1 12.5 s", "Lift 1>Lift 0 12.5 s"});
  CHECK(zone_lines(site.layout) ==
        Lines{"Goods lift: Lift 0 Lift 1 Lift 0>Lift 1 Lift 1>Lift 0", "Door: 007 P>007"});
  CHECK(alias_lines(site.layout) == Lines{"Goods in = 007"});
  CHECK(site.notes.empty());
}

TEST_CASE("an edge finds its node however Unicode writes the name") {
  const ImportedLayout site = read_map(
      "nodes: [{id: Süd, x: 0, y: 0}, {id: Ku\u0308hl, x: 3, y: 0}]\n"
      "edges: [{from: Su\u0308d, to: Kühl, one_way: true}]\n");
  CHECK(arc_lines(site.layout) == Lines{"Süd>Ku\u0308hl"});
}

TEST_CASE("names of nodes and zones that differ only in the width of their letters are one") {
  const std::string nodes = "nodes: [{id: A1, x: 0, y: 0}, {id: Ｂ１, x: 3, y: 0}]\n";
  CHECK(arc_lines(read_map(nodes + "edges: [{from: Ａ１, to: B1, one_way: true}]\n").layout) ==
        Lines{"A1>Ｂ１"});
  CHECK_THAT(
      refusal_of(nodes + "zones: [{name: Süd, nodes: [A1]}, {name: Ｓu\u0308d, nodes: [B1]}]"),
      ContainsSubstring("duplicate zone or lift name"));
}

TEST_CASE("edges between levels are rides in one shaft") {
  const ImportedLayout site = read_map(R"(
nodes: [{id: A, x: 0, y: 0}, {id: B, x: 0, y: 0, level: 1}, {id: C, x: 0, y: 0, level: 2}]
edges: [{from: A, to: B}, {from: B, to: C, one_way: true, length: 4}]
)");
  CHECK(arc_lines(site.layout) == Lines{"A>B 10 s", "B>A 10 s", "B>C 4 m"});
  CHECK(zone_lines(site.layout) == Lines{"lift at A: A B C A>B B>A B>C"});
  CHECK_THAT(notes_of(site), ContainsSubstring(R"(on one of their own: "A")"));
  check_reads_back(site);
}

TEST_CASE("a zone takes in the lanes between its nodes, and the twins of its lanes") {
  const std::string lanes = two_nodes + "edges: [{from: A, to: B}, {from: A, to: B, length: 9}]\n";
  CHECK(zone_lines(read_map(lanes + "zones: [{nodes: [B, A, B]}]").layout) ==
        Lines{"zone 1: A B A>B B>A A>B B>A"});
  CHECK(
      zone_lines(read_map(lanes + "zones: [{edges: [{from: B, to: A, one_way: true}]}]").layout) ==
      Lines{"zone 1: B>A B>A"});
}

TEST_CASE("curves and no_wait nodes are read, and kept by conversion") {
  const ImportedLayout site = read_map(layout_fixture("own-curves.yaml"));
  CHECK(node_lines(site.layout) == Lines{"A (0, 0) anchor", "B (4, 0) no_wait"});
  CHECK(arc_lines(site.layout) == Lines{"A>B (1, 1) (3, 1.5)", "B>A (3, 1.5) (1, 1)", "A>B", "B>A",
                                        "A>B (1, -2) (3, -2)", "B>A (1, -2) (3, -2)"});
  CHECK(site.notes.empty());
  CHECK_THAT(layout_as_yaml(site), ContainsSubstring("{from: A, to: B, via: [[1, 1], [3, 1.5]]}"));
  check_reads_back(site);
}

TEST_CASE("chargers, barred lanes, groups and walls are read, and kept by conversion") {
  const ImportedLayout site = read_map(R"(
levels: [low, high]
nodes: [{id: C, x: 0, y: 0, charger: true}, {id: A, x: 1, y: 0}, {id: B, x: 2, y: 0}]
edges:
  - {from: C, to: A, only: [fork, "007", fork]}
  - {from: A, to: B, one_way: true, only: cart}
  - {from: B, to: A, one_way: true}
aliases: {Out: B}
groups: {Out: [Out, A], All: [A, B, C]}
walls: [{points: [[0, 1], [2, 1]]}, {points: [[0, 2], [1, 2], [1, 3]], solid: true, level: high}]
)");
  CHECK(node_lines(site.layout).at(0) == "C (0, 0) on low charger");
  CHECK(arc_lines(site.layout) ==
        Lines{"C>A [fork] [007]", "A>C [fork] [007]", "A>B [cart]", "B>A"});
  CHECK(group_lines(site.layout) == Lines{"Out: B A", "All: A B C"});
  CHECK(wall_lines(site.layout) ==
        Lines{"line (0, 1) (2, 1) on low", "solid (0, 2) (1, 2) (1, 3) on high"});
  check_reads_back(site);
}

TEST_CASE("a curve is never shorter than it is drawn") {
  const ImportedLayout site =
      read_map(two_nodes + "edges: [{from: A, to: B, length: 4, via: [[0, 4]]}]");
  CHECK(length_of(site.layout, site.layout.arcs[1]) == 9);
  CHECK(site.notes ==
        Lines{R"(curves stated to be shorter than they are drawn take the drawn length: "A - B")"});
}

TEST_CASE("a curve has at most 1000 points") {
  std::string points = "[1, 1]";
  for (int i = 1; i < 1000; ++i) points += ", [1, 1]";
  const std::string edge = two_nodes + "edges: [{from: A, to: B, via: [" + points;
  CHECK(refusal_of(edge + "]}]") == "accepted");
  CHECK_THAT(refusal_of(edge + ", [2, 1]]}]"),
             ContainsSubstring(R"(site:2: "via" has 1001 points, and the limit is 1000)"));
}

TEST_CASE("each mistake in a layout gets one line") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"", "site: is empty"},
      {"id,x,y\nA,0,0\n", "is not a layout in a known format"},
      {"layout: {file: a.xml}", "is a scenario with no nodes"},
      {"nodes: []", "has no \"nodes\""},
      {"format: 2\n" + two_nodes, "site:1: is in layout format 2"},
      {two_nodes + "edgs: []", "did you mean \"edges\"?"},
      {"nodes:\n- {id: A, x: 0, y: 0}\n- {id: A, x: 1, y: 0}", "site:3: duplicate node id \"A\""},
      {"nodes: [{id: A, x: 0}]", "\"y\" is missing"},
      {"nodes: [{id: '', x: 0, y: 0}]", "id is empty"},
      {"nodes: [{id: A, x: .nan, y: 0}]", "must be a finite number"},
      {"nodes: [{id: A, x: 0, y: -1e300}]", "check the units"},
      {"levels: [L1]\nnodes: [{id: A, x: 0, y: 0, level: l1}]", "did you mean \"L1\"?"},
      {two_nodes + "edges: [{from: A, to: Z}]", "site:2: an edge names the node \"Z\""},
      {two_nodes + "edges: [{from: A, to: B, oneway: true}]", "did you mean \"one_way\"?"},
      {two_nodes + "edges: [{from: A, to: B, length: -1}]", "has the length -1 m"},
      {two_nodes + "edges: [{from: A, to: B, max_speed: 0}]", "has the speed limit 0 m/s"},
      {two_nodes + "edges: [{from: A, to: B, min_time: -1}]", "\"min_time\" must be"},
      {two_nodes + "edges: [{from: A, to: B, via: C}]", "site:2: \"via\" is a list of points"},
      {two_nodes + "edges: [{from: A, to: B, via: [1, 2]}]", "each [x, y]"},
      {two_nodes + "edges: [{from: A, to: B, via: [[1, 2, 3]]}]", "each [x, y]"},
      {two_nodes + "edges: [{from: A, to: B, via: [[1, .inf]]}]", "site:2: \"via\" must be"},
      {two_nodes + "edges: [{from: A, to: B, via: [[1e9, 0]]}]", "site:2: \"via\" must be"},
      {two_nodes + "edges: [{from: A, to: B, via: [[9e6, 0]]}]", "is over 10000 km long"},
      {"nodes: [{id: A, x: 0, y: 0}, {id: B, x: 0, y: 0, level: up}]\n"
       "edges: [{from: A, to: B, via: [[1, 1]]}]",
       "a lift can have no \"via\""},
      {"nodes: [{id: A, x: 0, y: 0, anchor: true, no_wait: true}]",
       "site:1: node \"A\" cannot be both"},
      {two_nodes + "lifts: [{nodes: [A, B]}]", "on the same level"},
      {two_nodes + "zones: [{name: z}]", "a zone needs"},
      {two_nodes + "zones: [{edges: [{from: A, to: B}]}]", "names an edge from \"A\" to \"B\""},
      {two_nodes + "zones: [{name: z, nodes: [A]}, {name: z, nodes: [B]}]", "duplicate zone"},
      {two_nodes + "aliases: {A: B}", "is another node's id"},
      {"nodes: [{id: A, x: 0, y: 0, charger: true, no_wait: true}]", "cannot be both \"charger\""},
      {"nodes: [{id: A, x: 0, y: 0, charger: true, anchor: false}]", "is an anchor too"},
      {two_nodes + "edges: [{from: A, to: B, only: []}]", "site:2: \"only\" must name from 1"},
      {two_nodes + "edges: [{from: A, to: B, only: ['']}]", "must be the name of a class"},
      {two_nodes + "groups: {A: [A, B]}", "site:2: \"A\" is the name of a node too"},
      {two_nodes + "aliases: {G: A}\ngroups: {G: [B]}", "site:3: \"G\" is the name of a node too"},
      {two_nodes + "groups: {G: []}", "group \"G\" must list its nodes"},
      {two_nodes + "groups: {G: [A, A]}", "\"A\" is in group \"G\" twice"},
      {two_nodes + "groups: {G: [a]}", "did you mean \"A\"?"},
      {two_nodes + "groups: {G1: [A], Ｇ1: [B]}", "already has a group"},
      {two_nodes + "walls: [{points: [[0, 0]]}]", "site:2: a wall needs two or more"},
      {two_nodes + "walls: [{points: [0, 0]}]", "\"points\" is a list of points"},
      {two_nodes + "walls: [{points: [[0, 0], [1, 1]], level: up}]", "is on level \"up\""},
  }));
  CHECK_THAT(refusal_of(text), ContainsSubstring(message));
  CHECK(refusal_of(text).find('\n') == std::string::npos);
}

TEST_CASE("a setting that the format has no use for is noted") {
  CHECK(read_map(two_nodes, {.cell = 2, .graph = "1", .lift_time = Time(1)}).notes ==
        Lines{R"(settings that have no effect on this layout: "cell", "graph" and "lift_time")"});
}

TEST_CASE("every fixture converts and reads back, and none is taken for a scenario") {
  for (const auto& file :
       std::filesystem::directory_iterator(source_path("tests/fixtures/layouts"))) {
    INFO(file.path());
    check_reads_back(read_layout_file(file.path()));
    CHECK_FALSE(is_scenario_file(file.path()));
  }
  CHECK(is_scenario_file(Scratch().write("s.yaml", "fleet: {buffer: 1}")));
}

TEST_CASE("names that YAML would take for something else read back") {
  ImportedLayout source;
  for (const std::string& name :
       Lines{"007", "1e3", "null", "~", "no", " a ", "a: b, [c]", "#", "\"\\", "line\nbreak",
             "充电", "*a", std::string(2000, 'x')}) {
    const auto node = id_at<NodeId>(source.layout.nodes.size());
    source.layout.nodes.push_back({name, 0.1 + 0.2, -1e-7});
    source.layout.aliases.push_back({name + "!", node});
    source.layout.groups.push_back({name + "?", {node}});
    if (node != NodeId{}) source.layout.arcs.push_back({.from = {}, .to = node, .only = {name}});
    source.layout.zones.push_back({name, {node}, {}});
    source.notes.push_back(name);
  }
  check_reads_back(source);
}

}  // namespace anchorsim::test
