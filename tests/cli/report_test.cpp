// The files that `report` and --report write. tests/browser looks at the pages themselves.
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim {
namespace {

constexpr std::string_view reported_site = R"(
layout:
  nodes:
    - {id: P, x: 0, y: 0, anchor: true}
    - {id: "</script><b>x", x: 5, y: 0}
    - {id: B, x: 10, y: 0}
  edges: [{from: P, to: "</script><b>x"}, {from: "</script><b>x", to: B}]
fleet: {count: 1, buffer: 1}
demands: {generate: {count: 5}}
)";

struct ReportFolder : test::Scratch {
  ReportFolder() { write("site.yaml", reported_site); }
  test::Outcome run(std::vector<std::string> words) const {
    return test::run_cli(std::move(words), path());
  }
  std::string read(std::string_view name) const { return test::contents_of(*this / name); }
};

TEST_CASE("a run's report is the same from the run and from its database") {
  const ReportFolder folder;
  REQUIRE(folder.run({"run", "site.yaml", "-o", "run.db", "--report", "a.html"}).status == 0);
  REQUIRE(folder.run({"report", "run.db", "-o", "b.html"}).status == 0);
  const std::string page = folder.read("a.html");
  CHECK(page.starts_with("<!DOCTYPE html>"));
  CHECK(page.find("<b>x") == std::string::npos);
  CHECK((page == folder.read("b.html")));
}

TEST_CASE("a report replaces a file only by force, and refuses before any work") {
  const ReportFolder folder;
  REQUIRE(folder.run({"run", "site.yaml", "-o", "old.db"}).status == 0);
  using Words = std::vector<std::string>;
  Words words = GENERATE(Words{"run", "site.yaml", "-o", "new.db", "--report", "mine.html"},
                         Words{"sweep", "site.yaml", "-o", "new.db", "--report", "mine.html"},
                         Words{"check", "site.yaml", "--report", "mine.html"},
                         Words{"verify", "old.db", "--report", "mine.html"},
                         Words{"report", "old.db", "-o", "mine.html"});
  CAPTURE(words);
  folder.write("mine.html", "mine");
  const test::Outcome refused = folder.run(words);
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, ContainsSubstring("--force"));
  CHECK(folder.read("mine.html") == "mine");
  CHECK_FALSE(std::filesystem::exists(folder / "new.db"));

  words.emplace_back("--force");
  CHECK(folder.run(words).status == 0);
  CHECK(folder.read("mine.html").starts_with("<!DOCTYPE html>"));
}

TEST_CASE("a report never replaces the command's own input or output") {
  const ReportFolder folder;
  CHECK(folder.run({"check", "site.yaml", "--report", "./site.yaml", "--force"}).status == 2);
  CHECK(folder.read("site.yaml") == reported_site);
  const test::Outcome both = folder.run({"run", "site.yaml", "-o", "x", "--report", "./x"});
  CHECK(both.status == 2);
  CHECK_THAT(both.err, ContainsSubstring("give the report another name"));
}

TEST_CASE("going on with a study renews its report, but replaces no other file") {
  const ReportFolder folder;
  const auto sweep = [&](const std::string& replications, const std::string& report) {
    return folder
        .run({"sweep", "site.yaml", "-o", "s.db", "--replications", replications, "--report",
              report})
        .status;
  };
  REQUIRE(sweep("2", "a.html") == 0);
  const std::string first = folder.read("a.html");
  REQUIRE(sweep("3", "a.html") == 0);
  CHECK((folder.read("a.html") != first));
  REQUIRE(folder.run({"report", "s.db", "-o", "b.html"}).status == 0);
  CHECK((folder.read("a.html") == folder.read("b.html")));

  folder.write("mine.html", "mine");
  CHECK(sweep("3", "mine.html") == 2);
  CHECK(folder.read("mine.html") == "mine");
}

TEST_CASE("report refuses what is not a database, and writes nothing") {
  const ReportFolder folder;
  const std::string input = GENERATE("site.yaml", "missing.db");
  const test::Outcome outcome = folder.run({"report", input, "-o", "out.html"});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(input));
  CHECK_FALSE(std::filesystem::exists(folder / "out.html"));
}

}  // namespace
}  // namespace anchorsim
