#include "anchorsim/framework/tables/csv_writer.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {

TEST_CASE("a table as people save it gives the clean file's result") {
  const auto [form, text] = GENERATE(table<std::string, std::string>({
      {"clean", "release,pickup,x\n0,007,1.5\n1234.5,Kühl 1,-2\n"},
      {"semicolons, decimal commas", "release;pickup;x\n0;007;1,5\n1234,5;Kühl 1;-2\n"},
      {"semicolons, decimal points", "release;pickup;x\n0;007;1.500\n1234.5;Kühl 1;-2\n"},
      {"tabs", "release\tpickup\tx\n0\t007\t1,5\n1234,5\tKühl 1\t-2"},
      {"bars", "release|pickup|x\n0|007|1.5\n1234.5|Kühl 1|-2\n"},
      {"aligned with spaces",
       "release  pickup   x\n0        007      1.5\n1234.5   \"Kühl 1\" -2\n"},
      {"quoted decimal commas",
       "\"release\",\"pickup\",\"x\"\n\"0\",\"007\",\"1,5\"\n\"1.234,5\",\"Kühl 1\",\"-2\"\n"},
      {"thousands", "release,pickup,x\n0,007,1.5\n\"1,234.50\",Kühl 1,\u22122\n"},
      {"spaces for thousands", "release;pickup;x\n0;007;1,500\n1\u00A0234,5;Kühl 1;-2\n"},
      {"a stray byte in an unused column",
       "release,pickup,x,Gr\xF6\xDF\n0,007,1.5,\xFC\n1234.5,Kühl 1,-2\n"},
      {"byte-order mark", "\xEF\xBB\xBFrelease,pickup,x\n0,007,1.5\n1234.5,Kühl 1,-2\n"},
      {"titles",
       "sep=;\nOrders from May, by time\n;;\nrelease;pickup;x\n0;007;1,5\n1234,5;Kühl 1;-2\n"},
      {"empty rows", "\nrelease,pickup,x\n\n0,007,1.5\n,,\n  \n1234.5,Kühl 1,-2\n,,\n"},
      {"extra columns",
       ",release,note,pickup,x,\n,0,\"a,\n\"\"b\"\"\",007,1.5,\n,1234.5,,Kühl 1,-2,?\n"},
      {"order, case, synonyms", "X, FROM, Release_Time\n1.5, 007, 0\n-2, Kühl 1 , 1234.5\n"},
      {"units", "release (min),pickup,x_mm\n0,007,1500\n20.575,Kühl 1,-2000\n"},
      {"Excel's text", "release,pickup,x\n0,=\"007\",1.5\n1234.5,Kühl 1,-2\n"},
      {"joined files", "release,pickup,x\n0,007,1.5\nrelease,pickup,x\n1234.5,Kühl 1,-2\n"},
      {"joined files with marks",
       "release,pickup,x\n0,007,1.5\n\uFEFFrelease,pickup,x\n1234.5,Kühl 1,-2\n"},
      {"a row of units", "release,pickup,x\n[min],-,(mm)\n0,007,1500\n20.575,Kühl 1,-2000\n"},
      {"full-width digits", "ｒｅｌｅａｓｅ,pickup,x\n０,007,１．５\n1234.5,Kühl 1,－２\n"},
      {"a code fence", "```csv\nrelease,pickup,x\n0,007,1.5\n1234.5,Kühl 1,-2\n```\n"},
      {"a total", "release,pickup,x\n0,007,1.5\n1234.5,Kühl 1,-2\nTotal,,-0.5\n"},
  }));
  INFO(form);
  CHECK(orders_in(text) == "0 007 1.5;1234.5 Kühl 1 -2;");
}

TEST_CASE("a table in UTF-16 gives the clean file's result") {
  std::string bytes = "\xFF\xFE";
  for (const char c : std::string("release\tpickup\r\n5\tK\xFChl\r\n")) bytes += {c, '\0'};
  CHECK(orders_in(bytes) == "5 Kühl;");
}

TEST_CASE("a number that could be either of two is refused until the decimal mark is given") {
  CHECK(orders_in("release;pickup\n900;A\n1.200;B\n") ==
        R"(t:3: "1.200" could be 1.2 or 1200; give the decimal mark, "." or ",", with --decimal)");
  CHECK_THAT(orders_in("release,pickup\n\"1,200\",B\n"), ContainsSubstring("could be 1200 or 1.2"));
  CHECK(orders_in("release;pickup\n1.200;B\n", {.decimal = ","}) == "1200 B;");
  CHECK(orders_in("release;pickup\n1.200;B\n", {.decimal = "."}) == "1.2 B;");
  CHECK(orders_in("release;pickup\n1.200;B\n0,5;C\n") == "1200 B;0.5 C;");
}

TEST_CASE("a faulty table is refused with the line and the cause") {
  CHECK(orders_in(" \n") == "t: is empty");
  CHECK(orders_in("a,b") == "t: found no header row with the columns release, pickup");
  CHECK(orders_in("Title\nrelease,place\n") ==
        R"(t:2: the header has no column "pickup" or "from")");
  CHECK(orders_in("release,pickup,Pickup\n") ==
        R"(t:1: columns 2 and 3 are both "pickup"; rename one)");
  CHECK(orders_in("release,pickup\n1,\"A\nB\"\n,C\n") == "t:4: release is empty");
  CHECK(orders_in("release,pickup,x\n1,A,inf\n") == R"(t:2: x "inf" is not a finite number)");
  CHECK(orders_in("release,pickup\n1,\"A\n2,B\n") == "t:2: a quote is opened and never closed");
  CHECK(orders_in("release,pickup\n1,\"A\n2,\"B\"\n") == "t:2: a quote is opened and not closed");
  CHECK_THAT(orders_in("release,pickup\n1,5,A\n"),
             ContainsSubstring("t:2: the row has 3 cells and the header 2"));
}

TEST_CASE("a row of units that cannot be followed is refused") {
  CHECK(orders_in("release,pickup\nticks,\n1,A\n") ==
        R"(t:2: "ticks" under "release" is not a unit of time, such as s, min or h)");
  CHECK(orders_in("release (s),pickup\nmin,\n1,A\n") ==
        R"-(t:2: the unit "min" is not the one in the heading "release (s)")-");
  CHECK_THAT(orders_in("release,pickup\nmin,A\n"),
             ContainsSubstring(R"(t:2: release "min" is not)"));
}

TEST_CASE("a row or a likely column that is left out is noted") {
  CHECK(orders_table("release,pickup\n1,A\nPrinted on 3 May\n").notes() ==
        std::vector<std::string>{"t:3: skipped as a remark or a total"});
  const Table misspelt("id,deadlin\n", "t", {{{"id"}}, {{"deadline"}}});
  REQUIRE(misspelt.notes().size() == 1);
  CHECK_THAT(misspelt.notes()[0], ContainsSubstring(R"("deadlin" is not used)"));
}

TEST_CASE("times that may mean something else are noted") {
  const auto [text, note] = GENERATE(table<std::string, std::string>({
      {"Best before,release,pickup\n2024-03-01,8:00,A\n2024-03-02,8:00,A\n",
       R"(without the dates in "Best before")"},
      {"release,at,pickup\n2024-03-01,0:30,A\n2024-03-01,0:15,A\n", R"(without the times in "at")"},
      {"release (ticks),pickup\n5,A\n", "has no known unit, so the column was read in seconds"},
  }));
  const std::vector<std::string> notes = orders_table(text).notes();
  REQUIRE(notes.size() == 1);
  CHECK_THAT(notes[0], ContainsSubstring(note));
  CHECK(orders_table("Day,release,pickup\n2024-03-01,8:00,A\n2024-03-01,9:00,A\n").notes().empty());
}

TEST_CASE("a date goes with the clock time that is named like it") {
  Table table("Order date,Order time\n2024-03-01,8:00\n2024-03-02,9:00\n", "t",
              {{{"release", "order time", "order date"}, CellKind::time}});
  REQUIRE((table.next() && table.next()));
  CHECK(table.seconds(0) == 25 * 3600);
}

TEST_CASE("an exported name stays text in a spreadsheet, and reads back unchanged") {
  const std::string name =
      GENERATE("=A1", "+1", "-1", "@x", "\t=A1", "'=A1", "'a", "007", " a ", "a,b;c", "say \"hi\"",
               "=\"x\"", "two\nlines", "Kühl", "Total", "# 1");
  CsvWriter writer({"release", "pickup"});
  writer.number(0.1 + 0.2).text(name).end_row();
  const std::string csv = std::move(writer).finish();
  CHECK(orders_in(csv) == "0.30000000000000004 " + name + ";");
  const std::size_t cell = csv.find_first_not_of("\"\t", csv.find("4,") + 2);
  CHECK(std::string("=+-@").find(csv[cell]) == std::string::npos);
  CHECK(csv.starts_with("\xEF\xBB\xBF") == (name == "Kühl"));
}

}  // namespace anchorsim::test
