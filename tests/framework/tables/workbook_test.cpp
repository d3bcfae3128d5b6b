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
