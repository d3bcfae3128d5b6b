#include "reading.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

std::string at_times(const std::string& first, const std::string& second) {
  return fmt::format("release;pickup\n{};A\n{};B\n", first, second);
}

}  // namespace

TEST_CASE("clock times count from midnight") {
  CHECK(orders_in(at_times("0:01", "08:00:30,25")) == "60 A;28830.25 B;");
  CHECK(orders_in(at_times("12:05 AM", "1:00:01 pm")) == "300 A;46801 B;");
  CHECK(orders_in(at_times("25:00:00", "01:30.5")) == "90000 A;90.5 B;");
  CHECK(orders_in("release (mm:ss),pickup\n01:30,A\n") == "90 A;");
  CHECK_THAT(orders_in(at_times("8:00", "8:75")),
             ContainsSubstring(R"(t:3: release "8:75" is not)"));
}

TEST_CASE("dates in any spelling count from the earliest, which is kept") {
  const auto [later, earlier] = GENERATE(table<std::string, std::string>({
      {"2024-03-01 13:00:00", "2024-02-29 06:30:00"},
      {"2024-03-01T13:00", "2024-02-29T06:30:00.000"},
      {"20240301T130000", "20240229T063000"},
      {"2024/3/1 13:00", "2024/2/29 6:30"},
      {"01.03.2024 13:00", "29.02.2024 06:30"},
      {"01/03/2024 13:00", "29/02/2024 06:30"},
      {"3/1/24 1:00 PM", "2/29/24 6:30 AM"},
      {"01-Mar-24 13:00", "29-Feb-24 06:30"},
      {"Friday, March 1st, 2024 at 1:00 PM", "Thu, 29 Feb 2024 06:30:00"},
  }));
  INFO(later);
  CHECK(orders_in(at_times(later, earlier)) == "109800 A;0 B;");
  CHECK(orders_table(at_times(later, earlier)).origin() == "2024-02-29 06:30:00");
}

TEST_CASE("Unix times are dates") {
  CHECK(orders_in(at_times("1709272800.3", "1709272800.1")) == "0.2 A;0 B;");
  CHECK(orders_table(at_times("1709272890", "1709272800")).origin() == "2024-03-01 06:00:00+00:00");
}

TEST_CASE("numbers that look like dates or clock times are refused until their format is given") {
  const auto [first, second, format, right] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"45365.25", "45365.2569444444", "day_numbers", "0 A;600 B;"},
          {"45352,25", "45353,5", "day_numbers", "0 A;108000 B;"},
          {"45352", "45354", "day_numbers", "0 A;172800 B;"},
          {"0.25", "0.2569444444", "day_numbers", "21600 A;22200 B;"},
          {"20240229", "20240301", "YYYYMMDD", "0 A;86400 B;"},
          {"20240229235900", "20240301000030", "YYYYMMDD", "0 A;90 B;"},
          {"0830", "1115", "HHMM", "30600 A;40500 B;"},
          {"083015", "111500", "HHMMSS", "30615 A;40500 B;"},
          {"08.30", "11.15", "HH.MM", "30600 A;40500 B;"},
      }));
  const std::string text = at_times(first, second);
  CHECK_THAT(
      orders_in(text),
      ContainsSubstring("t:2: \"" + first + R"(" in the column "release" could be seconds or)") &&
          ContainsSubstring("set --time-format to seconds or " + format));
  CHECK(orders_in(text, {.time_format = format}) == right);
}

TEST_CASE("a heading settles what a number is, and wins over the option") {
  CHECK(orders_in(at_times("0830", "1115"), {.time_format = "seconds"}) == "830 A;1115 B;");
  CHECK(orders_in("release (s),pickup\n45365,A\n", {.time_format = "HHMM"}) == "45365 A;");
  CHECK(orders_in("release (hhmm),pickup\n830,A\n") == "30600 A;");
  CHECK(orders_table("release (days),pickup\n45365.25,A\n").origin() == "2024-03-14 06:00:00");
  CHECK(orders_in("release,pickup\ndd/mm/yyyy,\n01/02/2024,A\n02/02/2024,B\n") == "0 A;86400 B;");
  CHECK_THAT(orders_in("release (hh:mm),pickup\n0.25,A\n"), ContainsSubstring("a share of a day"));
  CHECK_THAT(orders_in(at_times("0830", "0875"), {.time_format = "HHMM"}),
             ContainsSubstring(R"(t:3: release "0875" is not a time in the format)"));
  CHECK_THAT(orders_in(at_times("1", "2"), {.time_format = "days"}),
             ContainsSubstring("must be seconds, day_numbers"));
}

TEST_CASE("numbers that can only be seconds are read as seconds") {
  CHECK(orders_in(at_times("0030", "0075")) == "30 A;75 B;");
  CHECK(orders_in(at_times("0", "45365.25")) == "0 A;45365.25 B;");
  CHECK(orders_in(at_times("0.25", "0.5")) == "0.25 A;0.5 B;");
}

TEST_CASE("digits for a day go with digits for a time") {
  const std::string text = "date,time,from\n20240229,2359,A\n20240301,1,B\n";
  CHECK_THAT(orders_in(text), ContainsSubstring("to seconds or HHMM"));
  CHECK(orders_in(text, {.time_format = "HHMM"}) == "0 A;120 B;");
  CHECK(orders_in("date,time,from\n45351,23:59,A\n45352,0:01,B\n") == "0 A;120 B;");
}

TEST_CASE("durations in ISO 8601 are read, but not months") {
  CHECK(orders_in(at_times("PT10M", "P1DT2H0.5S")) == "600 A;93600.5 B;");
  CHECK_THAT(orders_in(at_times("P1M", "0")), ContainsSubstring(R"(release "P1M" is not)"));
}

TEST_CASE("a column of dates goes with a column of clock times") {
  CHECK(orders_in("Date,Time,From\n2024-02-29,23:59,A\n2024-03-01,00:01,B\n") == "0 A;120 B;");
}

TEST_CASE("time zones carry dates across a change to summer time") {
  const std::string text = at_times("2024-03-31T01:59:00+01:00", "2024-03-31T03:01:00+0200");
  CHECK(orders_in(text) == "0 A;120 B;");
  CHECK(orders_table(text).origin() == "2024-03-31 01:59:00+01:00");
  CHECK_THAT(orders_in(at_times("2024-03-31T01:00Z", "2024-03-31T02:00")),
             ContainsSubstring("has no time zone"));
}

TEST_CASE("where day and month cannot be told apart, the format is asked for") {
  const std::string text = at_times("01/02/2024", "01/03/2024");
  CHECK(
      orders_in(text) ==
      R"(t:2: day and month cannot be told apart in "01/02/2024"; give the format, DD/MM/YYYY or MM/DD/YYYY, with --date-format)");
  CHECK(orders_in(text, {.date_format = "MM/DD/YYYY hh:mm"}) == "0 A;86400 B;");
  CHECK(orders_in(text, {.date_format = "%d/%m/%Y"}) == "0 A;2505600 B;");
  CHECK_THAT(orders_in(text, {.date_format = "US"}), ContainsSubstring("must be like DD/MM/YYYY"));
}

TEST_CASE("dates with dots are read day first, with a note") {
  const std::string text = at_times("01.02.2024", "02.02.2024");
  CHECK(orders_in(text) == "0 A;86400 B;");
  CHECK(orders_table(text).notes().size() == 1);
}

TEST_CASE("dates that disagree, or do not exist, are refused") {
  CHECK_THAT(orders_in(at_times("13/02/2024", "02/13/2024")),
             ContainsSubstring("t:3: \"02/13/2024\" has day and month in another order"));
  CHECK(orders_in(at_times("2023-02-28", "2023-02-29")) ==
        R"(t:3: "2023-02-29" is not a day of the calendar)");
  CHECK_THAT(orders_in(at_times("2024-02-01", "90")),
             ContainsSubstring(R"(t:3: release "90" is not a date)"));
}

TEST_CASE("a shift in clock times with no leading zero is not taken for seconds") {
  const auto orders = [](std::string_view a, std::string_view b, std::string_view c) {
    return orders_in(fmt::format("release,pickup\n{},A\n{},B\n{},C\n", a, b, c));
  };
  CHECK_THAT(orders("830", "1115", "1645"), ContainsSubstring("to seconds or HHMM"));
  CHECK_THAT(orders("8.30", "11.15", "16.45"), ContainsSubstring("to seconds or HH.MM"));
  CHECK_THAT(orders("83000", "111510", "164559"), ContainsSubstring("to seconds or HHMMSS"));
  CHECK(orders("0", "830", "1115") == "0 A;830 B;1115 C;");
  CHECK(orders("830", "1175", "1645") == "830 A;1175 B;1645 C;");
  CHECK(orders("8.5", "11", "16") == "8.5 A;11 B;16 C;");
}

}  // namespace anchorsim::test
