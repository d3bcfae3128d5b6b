#include <zip.h>

#include <map>

#include "reading.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {
namespace {

using Parts = std::map<std::string, std::string>;

std::string zipped(const Parts& parts) {
  const Scratch scratch;
  zip_t* zip = zip_open((scratch / "z").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, xml] : parts) {
    zip_file_add(zip, name.c_str(), zip_source_buffer(zip, xml.data(), xml.size(), 0), 0);
  }
  REQUIRE(zip_close(zip) == 0);
  return contents_of(scratch / "z");
}

/// A cover sheet, then "Orders": a title, a header in row 3, and `rows`. The styles are 1 a date,
/// 2 a date in a format of the user's, 3 a clock time, and 4 three digits.
Parts workbook_with(const std::string& rows, const std::string& properties = "") {
  return {
      {"_rels/.rels",
       R"(<Relationships><Relationship Id="a" Type="t/officeDocument" Target="xl/workbook.xml"/></Relationships>)"},
      {"xl/workbook.xml",
       "<workbook>" + properties +
           R"(<sheets><sheet name="Cover" r:id="r1"/><sheet name="Orders" r:id="r2"/></sheets></workbook>)"},
      {"xl/_rels/workbook.xml.rels", R"(<Relationships>
         <Relationship Id="r1" Type="t/worksheet" Target="worksheets/1.xml"/>
         <Relationship Id="r2" Type="t/worksheet" Target="/xl/worksheets/2.xml"/>
         <Relationship Id="r3" Type="t/sharedStrings" Target="strings.xml"/>
         <Relationship Id="r4" Type="t/styles" Target="styles.xml"/></Relationships>)"},
      {"xl/strings.xml", R"(<x:sst><x:si><x:t>Release</x:t></x:si>
         <x:si><x:r><x:t>Pick</x:t></x:r><x:r><x:t>up</x:t></x:r></x:si>
         <x:si><x:t>=A &amp; B</x:t></x:si></x:sst>)"},
      {"xl/styles.xml", R"(<styleSheet><numFmts>
         <numFmt numFmtId="164" formatCode="[$-407]dd\.mm\.yyyy hh:mm"/>
         <numFmt numFmtId="165" formatCode="000"/></numFmts>
         <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="46"/>
         <xf numFmtId="165"/></cellXfs></styleSheet>)"},
      {"xl/worksheets/1.xml", "<worksheet><sheetData/></worksheet>"},
      {"xl/worksheets/2.xml", R"(<worksheet><sheetData>
         <row r="1"><c r="A1" t="inlineStr"><is><t>Week 9</t></is></c></row>
         <row r="3"><c r="A3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c></row>)" +
                                  rows + "</sheetData></worksheet>"}};
}

std::string sheet_row(const std::string& release, int style,
                      const std::string& pickup = R"(t="s"><v>2</v>)") {
  return fmt::format(R"(<row><c s="{}"><v>{}</v></c><c/><c {}</c></row>)", style, release, pickup);
}

}  // namespace

TEST_CASE("a workbook gives the clean file's result") {
  const std::string rows =
      sheet_row("1.234", 0, R"(s="4"><v>7</v>)") + sheet_row("1.5E+2", 0) +
      sheet_row("1.25", 3, R"(t="str"><f>A1</f><v>007</v></c><c t="str"><v>a note</v>)");
  CHECK(orders_in(zipped(workbook_with(rows))) == "1.234 007;150 =A & B;108000 007;");
}

TEST_CASE("a workbook's dates are read in both of its calendars") {
  const std::string rows = sheet_row("45352.25", 1) + sheet_row("45352.250694444447", 2);
  CHECK(orders_in(zipped(workbook_with(rows))) == "0 =A & B;60 =A & B;");
  CHECK(orders_table(zipped(workbook_with(rows))).origin() == "2024-03-01 06:00:00");
  CHECK(orders_table(zipped(workbook_with(rows, R"(<workbookPr date1904="1"/>)"))).origin() ==
        "2028-03-02 06:00:00");
}

namespace {

std::string text_cell(const std::string& text) {
  return R"(<c t="inlineStr"><is><t>)" + text + "</t></is></c>";
}

/// A row of the cells for release and pickup.
std::string row_of(const std::string& release, const std::string& pickup = text_cell("A")) {
  return "<row>" + release + "<c/>" + pickup + "</row>";
}

/// Style 4 is `format`.
std::string orders_with_format(const std::string& format, const std::string& rows) {
  Parts parts = workbook_with(rows);
  std::string& styles = parts["xl/styles.xml"];
  styles.replace(styles.find("\"000\""), 5, "'" + format + "'");
  return orders_in(zipped(parts));
}

std::string orders_merged(const std::string& rows, const std::vector<std::string>& ranges) {
  Parts parts = workbook_with(rows);
  std::string list = "<mergeCells>";
  for (const std::string& range : ranges) list += fmt::format(R"(<mergeCell ref="{}"/>)", range);
  std::string& sheet = parts["xl/worksheets/2.xml"];
  sheet.insert(sheet.find("</worksheet>"), list + "</mergeCells>");
  return orders_in(zipped(parts));
}

}  // namespace

TEST_CASE("a number cell is never in doubt") {
  const std::string bytes =
      zipped(workbook_with(row_of(text_cell("0,5")) + row_of("<c><v>12.125</v></c>")));
  CHECK(orders_in(bytes) == "0.5 A;12.125 A;");
  CHECK(orders_in(bytes, {.decimal = ","}) == "0.5 A;12.125 A;");
  CHECK_THAT(
      orders_in(zipped(workbook_with(row_of(text_cell("1,200")) + row_of("<c><v>0.5</v></c>")))),
      ContainsSubstring("could be 1200 or 1.2"));
}

TEST_CASE("a truth value or an error is no number and no name") {
  CHECK_THAT(orders_in(zipped(workbook_with(row_of(R"(<c t="b"><v>1</v></c>)")))),
             ContainsSubstring(R"(release "TRUE" is not)"));
  CHECK(orders_in(zipped(workbook_with(sheet_row("1", 0, R"(t="e"><v>#N/A</v>)")))) ==
        R"(t[Orders]:4: cell C4 holds the error "#N/A")");
}

TEST_CASE("a name is what its cell shows") {
  const auto [format, stored, shown] = GENERATE(table<std::string, std::string, std::string>({
      {R"("Dock-"0)", "12", "Dock-12"},
      {R"(\R00\-00)", "307", "R03-07"},
      {R"([Blue]"Kühl "General;@)", "4", "Kühl 4"},
      {"0.00", "1.1", "1.10"},
      {"#,##0", "1001", "1001"},
      {R"("A"0)", "1.5", "A1.5"},
      {"000", "-7", "-007"},
  }));
  CHECK(orders_with_format(format, sheet_row("0", 0, R"(s="4"><v>)" + stored + "</v>")) ==
        "0 " + shown + ";");
  CHECK(orders_with_format(R"("Dock-"@)", sheet_row("0", 0, R"(s="4" t="str"><v>B</v>)")) ==
        "0 Dock-B;");
}

TEST_CASE("a name that is known only by its stored value is that") {
  const auto [format, cell, name] = GENERATE(table<std::string, std::string, std::string>({
      {R"("Dock-"0)", "><v>12</v>", "12"},
      {"0.00", "><v>12</v>", "12"},
      {R"("Dock-"@)", R"( t="str"><v>12</v>)", "12"},
      {R"("Gate-"0)", "><v>12</v>", "Gate-12"},
      {"000", "><v>12</v>", "012"},
  }));
  Parts parts = workbook_with(sheet_row("0", 0, R"(s="4")" + cell));
  std::string& styles = parts["xl/styles.xml"];
  styles.replace(styles.find(R"("000")"), 5, "'" + format + "'");
  const auto knows = [](std::string_view text) { return text == "12" || text == "Gate-12"; };
  Table table(zipped(parts), "t", {{{"pickup"}, CellKind::text, true, knows}});
  REQUIRE(table.next());
  CHECK(table.text(0) == name);
}

TEST_CASE("a quantity is its cell's value, in the unit that the cell shows") {
  CHECK(orders_with_format("0", row_of(R"(<c s="4"><v>12.5</v></c>)")) == "12.5 A;");
  CHECK(orders_with_format(R"(0" min")", row_of(R"(<c s="4"><v>10</v></c>)")) == "600 A;");
  CHECK_THAT(orders_with_format(R"(00\:00)", row_of(R"(<c s="4"><v>830</v></c>)")),
             ContainsSubstring("to seconds or HHMM"));
}

TEST_CASE("escapes are decoded wherever they stand") {
  const auto [stored, name] = GENERATE(table<std::string, std::string>({
      {"S_x005F_x1200_y0400", "S_x1200_y0400"},
      {"K_x00fc_hl_x0020_1_x000D_", "Kühl 1"},
      {"_xD83D__xDE9A_", "\U0001F69A"},
      {"a_x12_b_xZZZZ_", "a_x12_b_xZZZZ_"},
  }));
  Parts parts = workbook_with(sheet_row("0", 0) + row_of("<c><v>1</v></c>", text_cell(stored)));
  std::string& strings = parts["xl/strings.xml"];
  strings.replace(strings.find("=A &amp; B"), 10, stored);
  CHECK(orders_in(zipped(parts)) == fmt::format("0 {0};1 {0};", name));
}

TEST_CASE("dates, times and durations may be stored in ISO 8601") {
  const auto [first, second, right] = GENERATE(table<std::string, std::string, std::string>({
      {"2024-03-01T06:00:00", "2024-03-01T06:10:00.500", "0 A;600.5 A;"},
      {"06:00:00", "T06:10:00Z", "21600 A;22200 A;"},
      {"PT10M", "PT26H0M30S", "600 A;93630 A;"},
      {"1899-12-30T06:00:00", "1899-12-31T02:00:00", "21600 A;93600 A;"},
      {"1899-12-31T06:00:00", "1900-01-01T02:00:00", "21600 A;93600 A;"},
  }));
  const auto row = [](const std::string& iso) {
    return row_of(R"(<c t="d" s="3"><v>)" + iso + "</v></c>");
  };
  CHECK(orders_in(zipped(workbook_with(row(first) + row(second)))) == right);
}

TEST_CASE("a merged cell fills its range") {
  const std::string rows =
      row_of("<c><v>0</v></c>") + row_of("<c><v>60</v></c>", "") + row_of("<c><v>90</v></c>", "");
  CHECK(orders_merged(rows, {"C4:C6"}) == "0 A;60 A;90 A;");
  CHECK(orders_merged(rows, {"C4:C1048576", "A1:XFD1", "A3:B3", "", "Z9:A1"}) == "0 A;60 A;90 A;");
  CHECK(orders_merged(rows + row_of(text_cell("Printed on 3 May"), ""), {"C4:C6", "A7:C7"}) ==
        "0 A;60 A;90 A;");
  // A record that is two rows tall is one record, and a heading may be as tall as the units.
  CHECK(orders_merged(row_of("<c><v>5</v></c>") + row_of("<c/>", "<c/>"), {"A4:A5", "C4:C5"}) ==
        "5 A;");
  CHECK(orders_merged(row_of(text_cell("min"), "") + row_of("<c><v>5</v></c>"), {"C3:C4"}) ==
        "300 A;");
}

TEST_CASE("a formula that was never calculated is refused where it is needed") {
  const std::string asks = R"(<calcPr fullCalcOnLoad="1"/>)";
  const std::string zero = "<c><f>A1</f><v>0</v></c>";
  const std::string refusal =
      "t[Orders]:4: the formula in cell A4 was never calculated; open and save the workbook in a "
      "spreadsheet first";
  CHECK(orders_in(zipped(workbook_with(row_of(zero), asks))) == refusal);
  CHECK(orders_in(zipped(workbook_with(row_of("<c><f>A1</f><v/></c>")))) == refusal);
  CHECK(orders_in(zipped(workbook_with(row_of(R"(<c t="str"><f>A1</f></c>)")))) == refusal);
  CHECK(orders_in(zipped(workbook_with(row_of(zero)))) == "0 A;");
  CHECK(orders_in(zipped(workbook_with(row_of(zero) + row_of("<c><f>A4+9</f><v>9</v></c>"),
                                       asks))) == "0 A;9 A;");
  CHECK(orders_in(zipped(workbook_with(row_of("<c><v>1</v></c>", text_cell("A") + zero), asks))) ==
        "1 A;");
}

TEST_CASE("a fault in a workbook names the sheet and the row") {
  const std::string bytes = zipped(workbook_with(sheet_row("soon", 0)));
  CHECK_THAT(orders_in(bytes), ContainsSubstring(R"(t[Orders]:4: release "soon" is not)"));
  CHECK_THAT(orders_in(bytes, {.sheet = "cover"}), ContainsSubstring("t[Cover]: found no header"));
  CHECK(orders_in(bytes, {.sheet = "Order"}) ==
        R"(t: has no sheet "Order"; did you mean "Orders"?)");
}

TEST_CASE("a damaged, foreign or inflated workbook is refused") {
  const std::string bytes = zipped(workbook_with(sheet_row("1", 0)));
  CHECK(orders_in(bytes.substr(0, bytes.size() / 2)) == "t: is a damaged workbook");
  CHECK_THAT(orders_in(zipped({{"content.xml", "<a/>"}})),
             ContainsSubstring("not an .xlsx workbook"));
  CHECK_THAT(orders_in("\xD0\xCF\x11\xE0"), ContainsSubstring("save it as .xlsx or CSV"));
  CHECK_THAT(orders_in(zipped(workbook_with(sheet_row("1", 0, R"(t="s"><v>3</v>)")))),
             ContainsSubstring("text is missing"));

  std::string far_cells;
  for (int row = 0; row < 600; ++row) far_cells += R"(<row><c r="XFD1"><v>1</v></c></row>)";
  CHECK_THAT(orders_in(zipped(workbook_with(far_cells))),
             ContainsSubstring("more than the limit of 256 MB"));
}

}  // namespace anchorsim::test
