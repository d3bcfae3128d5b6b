#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {
namespace {

struct RecordedFleet {
  std::size_t nodes = 0;
  std::size_t arcs = 0;
  std::size_t vehicles = 0;
};

std::map<std::filesystem::path, RecordedFleet> recorded_fleets(const std::filesystem::path& table) {
  std::istringstream rows(contents_of(table));
  std::string file;
  std::getline(rows, file);
  std::map<std::filesystem::path, RecordedFleet> fleets;
  for (RecordedFleet fleet; rows >> file >> fleet.nodes >> fleet.arcs >> fleet.vehicles;) {
    fleets[table.parent_path() / file] = fleet;
  }
  REQUIRE_FALSE(fleets.empty());
  return fleets;
}

Outcome run_hundred_demands(const std::filesystem::path& layout, std::size_t vehicles) {
  const nlohmann::json scenario = {{"layout", {{"file", layout.string()}}},
                                   {"fleet", {{"count", vehicles}, {"buffer", 1}}},
                                   {"demands", {{"generate", {{"count", 100}}}}}};
  const Scratch scratch;
  return run_cli({"run", scratch.write("site.json", scenario.dump()), "--json"}, scratch.path());
}

void check_all_delivered(const Outcome& run) {
  INFO(run.err);
  CHECK(run.status == 0);
  if (run.status != 0) return;
  const nlohmann::json summary = nlohmann::json::parse(run.out);
  CHECK(summary["delivered"] == 100);
  CHECK(summary["violations"] == 0);
}

}  // namespace

TEST_CASE("each real layout carries its recorded fleet, unedited") {
  const auto table = shared_path("data/layouts/FLEETS.tsv");
  if (!table) return;
  for (const auto& [file, fleet] : recorded_fleets(*table)) {
    INFO(file);
    const nlohmann::json check =
        nlohmann::json::parse(run_cli({"check", file, "--buffer", "1", "--json"}).out);
    CHECK(check["nodes"] == fleet.nodes);
    CHECK(check["arcs"] == fleet.arcs);
    CHECK(check["max_fleet"] >= fleet.vehicles);
    check_all_delivered(run_hundred_demands(file, fleet.vehicles));
  }
}

TEST_CASE("tight real layouts carry more vehicles than they have anchors for") {
  const auto folder = shared_path("data/layouts");
  if (!folder) return;
  for (const auto& [file, vehicles] : {std::pair("opentcs/user_nena.xml", 3),
                                       {"opentcs/user_zhaoqin.xml", 4},
                                       {"opentcs/user_newmap_reverse.xml", 7},
                                       {"opentcs/demo01_v7.xml", 16},
                                       {"lif/lifreader_example2.json", 4},
                                       {"rmf/office.building.yaml", 14}}) {
    INFO(file);
    check_all_delivered(run_hundred_demands(*folder / file, vehicles));
  }
}

TEST_CASE("each other real layout runs with one vehicle, or is told why not") {
  const auto table = shared_path("data/layouts/FLEETS.tsv");
  if (!table) return;
  const auto fleets = recorded_fleets(*table);
  for (const auto& entry : std::filesystem::recursive_directory_iterator(table->parent_path())) {
    const std::filesystem::path& file = entry.path();
    if (entry.is_directory() || file.extension() == ".tsv" || fleets.contains(file)) continue;
    INFO(file);
    const Outcome run = run_hundred_demands(file, 1);
    if (run.status == 2) {
      const bool is_fleet = file.stem().string().ends_with("_config");
      CHECK_THAT(run.err, ContainsSubstring(is_fleet ? "fleet configuration" : "reach"));
    } else {
      check_all_delivered(run);
    }
  }
}

}  // namespace anchorsim::test
