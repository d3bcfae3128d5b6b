#include "anchorsim/framework/study/values.hpp"

#include "anchorsim/framework/study/target.hpp"
#include "support/catch.hpp"

namespace anchorsim {

using Values = std::vector<std::string>;

TEST_CASE("values are split at commas, and ranges are spelled out") {
  CHECK(split_values("4, 6,8", "here") == Values{"4", "6", "8"});
  CHECK(split_values("1,4..6,10..20:5", "here") == Values{"1", "4", "5", "6", "10", "15", "20"});
  CHECK(split_values("0.1..0.4:0.1", "here") == Values{"0.1", "0.2", "0.3", "0.4"});
  CHECK(split_values("1..6:4", "here") == Values{"1", "5"});
  CHECK(split_values("../a.map,2../b.map", "here") == Values{"../a.map", "2../b.map"});
}

TEST_CASE("commas in brackets and in quoted values do not split") {
  CHECK(split_values("{name: a, p: [1, 2]},b", "here") == Values{"{name: a, p: [1, 2]}", "b"});
  CHECK(split_values(R"("a,\"b", 'c'',d')", "here") == Values{R"("a,\"b")", "'c'',d'"});
  CHECK(split_values(R"(["]", x],y)", "here") == Values{R"(["]", x])", "y"});
  CHECK(split_values(R"(Bob's "map [1.yaml,Al's.yaml)", "here") ==
        Values{R"(Bob's "map [1.yaml)", "Al's.yaml"});
}

TEST_CASE("malformed values are refused with their place") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({{"", "empty"},
                                                                       {"1,,2", "empty"},
                                                                       {"[1,2", "not closed"},
                                                                       {"'a,b", "not closed"},
                                                                       {"8..4", "upward"},
                                                                       {"1..4:0", "upward"},
                                                                       {"1..x", "FIRST..LAST"},
                                                                       {"1...4", "FIRST..LAST"},
                                                                       {"0.5..2", "needs a step"},
                                                                       {"1..1e12", "too many"}}));
  CHECK_THROWS_WITH(split_values(text, "here"),
                    ContainsSubstring("here: ") && ContainsSubstring(cause));
}

TEST_CASE("a target bounds one metric") {
  const std::vector<FigureName> figures{{"service_time_p95", "s"}, {"throughput", "1/h"}};
  const Target at_most = Target::parse(" service_time_p95<=600", figures);
  CHECK(at_most.text() == "service_time_p95 <= 600");
  CHECK(at_most.allows(600));
  CHECK_FALSE(at_most.allows(600.001));
  const Target above = Target::parse("throughput > 90", figures);
  CHECK(above.allows(91));
  CHECK_FALSE(above.allows(90));

  CHECK_THROWS_WITH(Target::parse("thruput >= 1", figures),
                    ContainsSubstring("did you mean \"throughput\""));
  CHECK_THROWS_WITH(Target::parse("throughput = 1", figures), ContainsSubstring("<= or >="));
  CHECK_THROWS_WITH(Target::parse("throughput >= 10 min", figures), ContainsSubstring("a number"));
}

}  // namespace anchorsim
