#include <fmt/core.h>

#include "anchorsim/framework/records/demands/flows.hpp"
#include "support/catch.hpp"
#include "support/refusal.hpp"

namespace anchorsim::test {
namespace {

/// Each flow as "from>to per_hour;", by its first nodes, or else the refusal.
std::string flows_in(const std::string& table) {
  const Layout layout{.nodes = {{"A", 0, 0}, {"B", 1, 0}, {"Kühl", 2, 0}, {"Sum", 3, 0}}};
  const NodeNames names(layout);
  std::vector<std::string> warnings;
  std::string text;
  const std::string refusal = refusal_of([&] {
    for (const Flow& flow : read_flow_table(table, "f", {layout, names, {}, 1, {}, warnings})) {
      text +=
          fmt::format("{}>{} {};", layout[flow.from[0]].id, layout[flow.to[0]].id, flow.per_hour);
    }
  });
  return refusal == "accepted" ? text : refusal;
}

}  // namespace

TEST_CASE("flows may have units and totals, as a list or as a chart") {
  const std::string table =
      GENERATE("from,to,rate\n,,loads/h\nA,B,60\nB,Kühl,30\nTotal,,90\n",
               "from,to,rate\n-,-,1/min\nA,B,1\nA,Total,1\nB,Ku\u0308*,0.5\nTotal,all,1.5\n",
               "from,to,rate (per minute)\nA,B,1\nB,Kühl,0.5\n",
               ",B,Kühl,Total\n,pallets/h,pallets/min,\nA,60,-,60\nB,,0.5,30\nTotal:,60,0.5,90\n",
               "Loads per minute;B;Ku\u0308hl;Gesamt\nA;1;;1\nB;;0,5;0,5\nGesamt;1;0,5;1,5\n");
  CAPTURE(table);
  CHECK(flows_in(table) == "A>B 60;B>Kühl 30;");
}

TEST_CASE("a station that is named like a total keeps its flows") {
  CHECK(flows_in("from,to,rate\nSum,A,5\n") == "Sum>A 5;");
  CHECK(flows_in(",A,Sum\nSum,5,\nA,,7\n") == "Sum>A 5;A>Sum 7;");
}

TEST_CASE("a chart may have a column of remarks, and its faults are named") {
  CHECK(flows_in(",A,B,Remarks\nA,,5,checked\n") == "A>B 5;");
  CHECK(flows_in(",a,b\nA,,5\n") == R"(f:2: to "b" is not in the layout; did you mean "B"?)");
  CHECK_THAT(flows_in("from,per_hour\nA,5\n"), ContainsSubstring(R"(has no column "to")"));
  CHECK_THAT(flows_in("B,A,Sum,From\n5,,,A\n"), ContainsSubstring("origins in the first column"));
}

TEST_CASE("loads per day or shift are refused") {
  const std::string table = GENERATE("from,to,rate (per day)\nA,B,5\n",
                                     "from,to,loads\n,,1/shift\nA,B,5\n", "Loads/day,B\nA,5\n");
  CHECK_THAT(flows_in(table), ContainsSubstring("does not say how many hours are worked"));
}

}  // namespace anchorsim::test
