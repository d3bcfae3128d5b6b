#include "reading.hpp"

namespace anchorsim::test {

TEST_CASE("a Kiva map gives cells, lanes to the four neighbours, starts and numbered stations") {
  const ImportedLayout map = read_map("2 3\n2\n1\n9\n.er\ne@.\n", {.cell = 2});
  CHECK(node_lines(map.layout) == Lines{"0_0 (0, 0)", "1_0 (2, 0) station", "2_0 (4, 0) anchor",
                                        "0_1 (0, 2) station", "2_1 (4, 2)"});
  CHECK(arc_lines(map.layout) == Lines{"0_0>1_0", "1_0>0_0", "1_0>2_0", "2_0>1_0", "0_0>0_1",
                                       "0_1>0_0", "2_0>2_1", "2_1>2_0"});
  CHECK(map.starts == std::vector{NodeId{2}});
  CHECK(map.stations == std::vector{NodeId{1}, NodeId{3}});
  CHECK(map.notes.empty());
}

TEST_CASE("every spelling of a Kiva map gives the same layout") {
  const std::string clean = layout_fixture("kiva-small.map");
  const Scratch scratch;
  for (const std::string& text :
       {edited(clean, "\n", "\r\n"), edited(clean, "3 4", "3,4"), edited(clean, "3 4", "3\t4"),
        edited(clean, "3 4", "3, 4"), edited(clean, "\n", " \n\n"), "\xEF\xBB\xBF\n" + clean,
        clean.substr(0, clean.size() - 1)}) {
    CHECK(all_lines(read_layout_file(scratch.write("any.txt", text)).layout) ==
          all_lines(read_map(clean).layout));
  }
}

TEST_CASE("a Kiva map that does not match its header") {
  const std::string map = layout_fixture("kiva-small.map");
  CHECK(refusal_of(edited(map, "e...\n", "")) == "site: the map ends after 2 of its 3 rows");
  CHECK(refusal_of(map + "....\n") == "site:8: the map goes on past its header's 3 rows");
  CHECK(refusal_of(edited(map, ".@@.", ".@@")) ==
        "site:6: this row has 3 cells, but the header says 4");
  CHECK_THAT(refusal_of(edited(map, ".@@.", ".@x.")),
             ContainsSubstring("site:6: column 3 has \"x\""));
  CHECK_THAT(refusal_of("r...e\nr.x.e\n"), ContainsSubstring("site:2: column 3 has \"x\""));
  CHECK_THAT(refusal_of(edited(map, "100\n", "")), ContainsSubstring("has a time limit"));
  CHECK_THAT(notes_of(read_map(edited(map, "e...", "ee.."))),
             ContainsSubstring("the header says 2 stations"));
}

TEST_CASE("a MovingAI map has floor and walls only") {
  const std::string text = layout_fixture("movingai-small.map");
  const ImportedLayout map = read_map(text);
  CHECK(node_lines(map.layout) ==
        Lines{"0_0 (0, 0)", "2_0 (2, 0)", "0_1 (0, 1)", "1_1 (1, 1)", "2_1 (2, 1)"});
  CHECK(map.layout.arcs.size() == 8);
  CHECK_THAT(notes_of(map), ContainsSubstring("no diagonals"));
  CHECK(all_lines(read_map(edited(text, "height 2\nwidth 3", "Width 3\nHEIGHT\t2")).layout) ==
        all_lines(map.layout));
  CHECK_THAT(refusal_of(edited(text, "height 2\n", "")), ContainsSubstring("needs both"));
  CHECK_THAT(refusal_of("type octile\n"), ContainsSubstring("a MovingAI header has"));
}

TEST_CASE("an arrow in a drawn map is not driven against") {
  CHECK(arc_lines(read_drawn_map(".>.\n  v\n  a", "map").layout) ==
        Lines{"0_0>1_0", "1_0>2_0", "2_0>2_1", "2_1>2_2"});
  CHECK(arc_lines(read_map("<.\n^#").layout) == Lines{"1_0>0_0", "0_1>0_0"});
}

TEST_CASE("a drawn map tells anchors from starts") {
  const ImportedLayout map = read_drawn_map("\nare\n", "map");
  CHECK(node_lines(map.layout) ==
        Lines{"0_0 (0, 0) anchor", "1_0 (1, 0) anchor", "2_0 (2, 0) station"});
  CHECK(map.starts == std::vector{NodeId{1}});
}

TEST_CASE("absurd grids are refused before they are built") {
  CHECK_THAT(refusal_of("999999999 999999999\n0\n0\n0\n."), ContainsSubstring("has over"));
  CHECK(refusal_of(std::string(LayoutLimits::nodes + 1, '.')) ==
        "site: has over 2000000 floor cells");
  CHECK_THAT(refusal_of("...", {.cell = 0}), ContainsSubstring("\"cell\" must be"));
  CHECK_THAT(refusal_of("...", {.cell = 1e7}), ContainsSubstring("check the units"));
  CHECK_THAT(refusal_of("@@@"), ContainsSubstring("has no nodes"));
}

TEST_CASE("a grid's blocked cells are drawn as few rectangles") {
  CHECK(wall_lines(read_map("##.@\n##. \n#...\n", {.cell = 2}).layout) ==
        Lines{"solid (5, -1) (7, -1) (7, 1) (5, 1)", "solid (-1, -1) (3, -1) (3, 3) (-1, 3)",
              "solid (-1, 3) (1, 3) (1, 5) (-1, 5)"});
}

}  // namespace anchorsim::test
