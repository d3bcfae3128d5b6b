#include <map>

#include "cli/results.hpp"

namespace anchorsim::test {

TEST_CASE("every scenario that ships delivers all its demands safely") {
  std::size_t count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(source_path("scenarios"))) {
    if (entry.path().extension() != ".yaml") continue;
    INFO(entry.path());
    std::vector<std::string> words{"run", entry.path()};
    if (entry.path().stem() == "site" || entry.path().stem() == "study-mix") {
      words.insert(words.end(), {"--set", "demands.generate.duration=600"});
    }
    const nlohmann::json result = json_result(words);
    CHECK(result["delivered"] > 0);
    CHECK(result["delivered"] == result["demands"]);
    CHECK(result["violations"] == 0);
    ++count;
  }
  CHECK(count >= 3);
}

// A whole shift takes too long without optimisation, or with the sanitizers.
#if defined(NDEBUG) && !defined(__SANITIZE_ADDRESS__)
TEST_CASE("the full site keeps up with its shift, and nobody runs flat") {
  const nlohmann::json result = json_result({"run", source_path("scenarios/site.yaml")});
  CHECK(result["delivered"] == result["demands"]);
  CHECK(result["overloaded"] == false);
  CHECK(result["ran_flat"] == 0);
  CHECK(result["share_charging"] > 0);
  CHECK(result["violations"] == 0);
  CHECK(result["warnings"].empty());
}
#endif

TEST_CASE("the shared traffic cases that jam other fleet managers run to the end") {
  const std::map<std::string, int> demands{
      {"corridor-swap", 2}, {"crossing-lanes", 2}, {"four-way-junction", 4}, {"one-dead-end", 3}};
  for (const auto& [name, count] : demands) {
    const auto file = shared_path("cases/" + name + ".yaml");
    if (!file) return;
    INFO(name);
    const nlohmann::json result = json_result({"run", *file});
    CHECK(result["delivered"] == count);
    CHECK(result["violations"] == 0);
    CHECK(result["min_separation"] >= 1 - 1e-9);
  }
}

TEST_CASE("the shared case of a vehicle that is called back on its way home") {
  const auto file = shared_path("cases/called-back.yaml");
  if (!file) return;
  const Scratch scratch;
  CHECK(json_result({"run", *file, "-o", scratch / "run.db"})["violations"] == 0);
  CHECK(sql_result(scratch / "run.db", "SELECT id, delivered FROM demands ORDER BY id") ==
        "a|27.0\nb|41.0\n");
}

TEST_CASE("the shared case of a demand with no way back") {
  const auto file = shared_path("cases/impossible-demand.yaml");
  if (!file) return;
  const Scratch scratch;
  const Outcome outcome = run_cli({"run", *file, "-o", scratch / "run.db"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, ContainsSubstring("warning") && ContainsSubstring("Trap"));
  CHECK(sql_result(
            scratch / "run.db",
            "SELECT id, delivered NOT NULL, rejected LIKE '%Trap%' FROM demands ORDER BY id") ==
        "a|1|\nb|0|1\nc|1|\n");
}

}  // namespace anchorsim::test
