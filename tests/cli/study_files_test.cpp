// A study's files, when other programs have them open or have left them half written.
#include <csignal>

#include "cli/results.hpp"
#include "study_support/background.hpp"
#include "study_support/gated_study.hpp"

namespace anchorsim::test {
namespace {

/// A command that runs `code` with the database open as `db`, and never closes it.
std::vector<std::string> sqlite_client(const std::filesystem::path& file, const std::string& code) {
  return {"python3", "-c",
          "import os, signal, sqlite3, sys\n"
          "db = sqlite3.connect(sys.argv[1], isolation_level=None, timeout=100)\n" +
              code + "\nos._exit(0)",
          file};
}

std::vector<std::string> open_cursor_on(const std::filesystem::path& file) {
  return sqlite_client(file,
                       "rows = db.execute('SELECT * FROM settings'); rows.fetchone()\n"
                       "print('reading', file=sys.stderr, flush=True); signal.pause()");
}

bool comes_to_say(const Background& program, const std::string& words) {
  return eventually([&] { return program.errors().find(words) != std::string::npos; });
}

}  // namespace

TEST_CASE("a reader with an open cursor holds up no run, and loses none") {
  const GatedStudy study;
  REQUIRE(study.sweep("whole.db").status == 0);
  study.recount();
  study.close(0);
  Background sweep(study.command("study.db", {"--jobs", "1"}), study.folder());
  REQUIRE(eventually([&] { return study.begun(0) == 1; }));
  const Background reader(open_cursor_on(study.folder() / "study.db"));
  REQUIRE(comes_to_say(reader, "reading"));
  study.open(0);
  REQUIRE(comes_to_say(sweep, "study.db: another program has it locked; waiting"));
  CHECK(study.begun(0) + study.begun(1) == 8);

  SECTION("the sweep ends when the reader does") {
    reader.send(SIGTERM);
    CHECK(sweep.wait().status == 0);
  }
  SECTION("or is interrupted, and the next one waits in its turn") {
    sweep.send(SIGINT);
    CHECK(sweep.wait().status == 128 + SIGINT);
    Background resumed(study.command("study.db"), study.folder());
    REQUIRE(comes_to_say(resumed, "locked; waiting"));
    reader.send(SIGTERM);
    CHECK(resumed.wait().status == 0);
  }
  CHECK(study.begun(0) + study.begun(1) == 8);
  CHECK(study.views("study.db") == study.views("whole.db"));
}

TEST_CASE("a study that was killed in the middle of a write is read as it was before") {
  const GatedStudy study;
  REQUIRE(study.sweep("study.db").status == 0);
  std::filesystem::create_symlink("study.db", study.folder() / "link.db");
  const std::vector<std::string> command =
      GENERATE(std::vector<std::string>{"export", "study.db", "--runs", "runs.csv", "--force"},
               std::vector<std::string>{"compare", "link.db"});
  const std::string before = run_cli(command, study.folder()).out;
  const std::filesystem::path table = study.folder() / "runs.csv";
  const std::string rows = exists(table) ? contents_of(table) : "";
  // With so small a cache, the changes spill into the file before any commit.
  execute(sqlite_client(study.folder() / "study.db",
                        "db.executescript('PRAGMA cache_size = 1; BEGIN; DELETE FROM run;"
                        "UPDATE file SET bytes = zeroblob(500000)')"));
  REQUIRE(
      execute({"sqlite3", "-readonly", "study.db", "SELECT * FROM runs"}, study.folder()).status !=
      0);
  const Outcome outcome = run_cli(command, study.folder());
  CHECK(outcome.err.empty());
  CHECK(outcome.status == 0);
  CHECK(outcome.out == before);
  if (exists(table)) CHECK(contents_of(table) == rows);
}

TEST_CASE("the journal of an earlier database is not played into the one that takes its name") {
  const Scratch scratch;
  scratch.write("site.yaml",
                "layout: {grid: {size: 5, spacing: 3}}\nfleet: {count: 2, buffer: 1}\n"
                "demands: {generate: {count: 5}}\n");
  const std::string command = GENERATE("run", "sweep");
  const std::string name = GENERATE("old.db", "link.db", "removed");
  const std::string work = GENERATE("PRAGMA journal_mode = WAL; CREATE TABLE u(n)",
                                    "PRAGMA cache_size = 1; BEGIN; CREATE TABLE u(n);"
                                    "INSERT INTO t VALUES(zeroblob(500000))");
  CAPTURE(command, name, work);
  execute(sqlite_client(scratch / "old.db", "db.executescript('CREATE TABLE t(n); " + work + "')"));
  REQUIRE((exists(scratch / "old.db-wal") || exists(scratch / "old.db-journal")));
  std::filesystem::create_symlink("old.db", scratch / "link.db");
  std::vector<std::string> arguments{command, "site.yaml", "-o", name, "--force"};
  if (name == "removed") {
    std::filesystem::remove(scratch / "old.db");
    arguments = {command, "site.yaml", "-o", "old.db"};
  }
  REQUIRE(run_cli(arguments, scratch.path()).status == 0);
  for (const char* left : {"old.db-wal", "old.db-shm", "old.db-journal"}) {
    CHECK_FALSE(exists(scratch / left));
  }
  CHECK(sql_result(scratch / "old.db", command == "run" ? "SELECT count(*) FROM demands"
                                                        : "SELECT count(*) FROM runs") == "5\n");
}

TEST_CASE("--force never replaces the base of a scenario that only extends it") {
  const Scratch scratch;
  const std::string base = contents_of(source_path("scenarios/warehouse.yaml"));
  scratch.write("base.yaml", base);
  scratch.write("site.yaml", "extends: base.yaml\n");
  check_refusal(run_cli({"run", "site.yaml", "-o", "base.yaml", "--force"}, scratch.path()),
                "the output would replace the input");
  CHECK(contents_of(scratch / "base.yaml") == base);
}

TEST_CASE("--force never replaces a plugin") {
  const Scratch scratch;
  const std::string plugin = contents_of(build_path("tests/bin/gate_plugin.so"));
  scratch.write("rule.so", plugin);
  std::filesystem::create_symlink("rule.so", scratch / "link");
  using Words = std::vector<std::string>;
  Words words = GENERATE(Words{"run", "-o", "rule.so"}, Words{"run", "--report", "link"},
                         Words{"check", "--report", "./rule.so"}, Words{"sweep", "-o", "link"},
                         Words{"sweep", "-o", "study.db", "--report", "rule.so"});
  words.insert(words.end(),
               {source_path("scenarios/warehouse.yaml"), "--plugin", "rule.so", "--force"});
  check_refusal(run_cli(words, scratch.path()), "the output would replace the input");
  CHECK((contents_of(scratch / "rule.so") == plugin));
}

}  // namespace anchorsim::test
