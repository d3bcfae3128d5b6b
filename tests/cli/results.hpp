// Checks on what the program printed, and queries of the databases that it wrote.
#pragma once

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {

/// The document that a command prints with --json. The command must exit with 0.
inline nlohmann::json json_result(std::vector<std::string> arguments,
                                  const std::filesystem::path& folder = {}) {
  arguments.emplace_back("--json");
  const Outcome outcome = run_cli(std::move(arguments), folder);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return nlohmann::json::parse(outcome.out);
}

/// Bad input: exit code 2, one line on standard error that gives the cause, and nothing else.
inline void check_refusal(const Outcome& outcome, const std::string& cause) {
  CHECK_THAT(outcome.err, ContainsSubstring(cause));
  INFO(outcome.err);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK(std::count(outcome.err.begin(), outcome.err.end(), '\n') == 1);
}

/// What the sqlite3 program prints.
inline std::string sql_result(const std::filesystem::path& database, const std::string& query) {
  const Outcome outcome = execute({"sqlite3", database, query});
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.out;
}

}  // namespace anchorsim::test
