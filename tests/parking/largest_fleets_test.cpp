// No shared layout may hold fewer vehicles than `largest_fleets.tsv` records. Raise a figure there
// when the choice of parking finds more.
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "support/files.hpp"

using namespace anchorsim::test;

// It takes too long with the sanitizers.
#ifdef __SANITIZE_ADDRESS__
#define EVERY_LAYOUT_TAG "[.][slow]"
#else
#define EVERY_LAYOUT_TAG "[slow]"
#endif

TEST_CASE("every shared layout holds at least its recorded fleets", EVERY_LAYOUT_TAG) {
  if (!shared_path("data") || !shared_path("cases")) return;
  std::istringstream rows(contents_of(source_path("tests/parking/largest_fleets.tsv")));
  std::string file;
  std::getline(rows, file);
  std::size_t checked = 0;
  for (std::size_t most = 0, anchored = 0; rows >> file >> most >> anchored; ++checked) {
    CAPTURE(file);
    const Outcome outcome = run_cli({"check", "--json", shared_path(file).value_or(file).string()});
    INFO(outcome.err);
    const auto check = nlohmann::json::parse(outcome.out);
    CHECK(check.at("ok") == true);
    CHECK(check.at("max_fleet") >= most);
    CHECK(check.at("max_fleet_anchored") >= anchored);
  }
  CHECK(checked > 90);
}

TEST_CASE("making some vehicles smaller loses no room") {
  const auto layout = shared_path("data/layouts/opentcs/demo01_v7.xml");
  if (!layout) return;
  const Scratch folder;
  const auto scenario = folder.write(
      "mixed.yaml", "layout: {file: " + layout->string() +
                        "}\nfleet: {classes: [{name: fork, count: 6, buffer: 4}, "
                        "{name: cart, count: 18, buffer: 1}]}\ndemands: {generate: {count: 30}}\n");
  const Outcome outcome = run_cli({"check", "--json", scenario.string()});
  INFO(outcome.err);
  CHECK(nlohmann::json::parse(outcome.out).at("max_fleet") >= 37);  // As many as of 4 m alone.
}
