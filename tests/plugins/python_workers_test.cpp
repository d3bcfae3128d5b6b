// Python rules in the forked workers of a study.
#include <algorithm>

#include "program.hpp"

#if HAS_PYTHON_BRIDGE

namespace anchorsim::test {
namespace {

/// Four runs on two workers. `loading` runs as the plugin is loaded, and `starting` in each run.
Outcome sweep_with_python(const Scratch& scratch, const std::string& loading,
                          const std::string& starting) {
  scratch.write("hall.yaml", small_hall);
  scratch.write("mine.py", "import anchorsim, atexit, os, threading, time\n" + loading +
                               "\n@anchorsim.rule('mine')\n"
                               "class Mine(anchorsim.OrderingRule):\n"
                               " def order(self, view, assignments): return assignments\n"
                               " def __init__(self):\n  " +
                               starting + '\n');
  Outcome outcome =
      run_cli({"sweep", "hall.yaml", "--plugin", "mine.py", "--set", "planner.ordering=mine",
               "--replications", "4", "--jobs", "2", "--timeout", "60", "-o", "study.db", "--json"},
              scratch.path());
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  CHECK(nlohmann::json::parse(outcome.out)["variants"].at(0)["failed"] == 0);
  return outcome;
}

}  // namespace

TEST_CASE("a thread that holds Python's lock at the fork does not hang the workers") {
  const Scratch scratch;
  const Outcome outcome = sweep_with_python(
      scratch, "def spin():\n while True: pass\nthreading.Thread(target=spin, daemon=True).start()",
      "assert threading.active_count() == 1");
  CHECK_THAT(outcome.err, ContainsSubstring("a study's workers do not inherit"));
}

TEST_CASE("what a rule leaves in a file's buffer is written, and only once") {
  const Scratch scratch;
  const Outcome outcome = sweep_with_python(
      scratch, "log = open('log', 'a'); log.write('loaded\\n')", "log.write('run\\n')");
  CHECK(contents_of(scratch / "log") == "loaded\nrun\nrun\nrun\nrun\n");
  CHECK(outcome.err.empty());
}

TEST_CASE(
    "a worker waits for a rule's threads, and calls only the exit functions that are its own") {
  const Scratch scratch;
  sweep_with_python(scratch,
                    "def note(mark): open('log', 'a').write(mark)\n"
                    "atexit.register(note, 'P')\n"
                    "os.register_at_fork(after_in_child=lambda: atexit.register(note, 'W'))",
                    "threading.Timer(0.3, note, 'T').start()");
  std::string marks = contents_of(scratch / "log");
  std::ranges::sort(marks);
  CHECK(marks == "PTTTTWW");
}

TEST_CASE("a rule's thread that never ends does not keep a study from ending") {
  const Scratch scratch;
  sweep_with_python(scratch, "log = open('log', 'a')",
                    "log.write('.'); threading.Thread(target=threading.Event().wait).start()");
  CHECK(contents_of(scratch / "log") == "....");
}

}  // namespace anchorsim::test

#endif
