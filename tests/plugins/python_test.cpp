// Python rules, through the program.
#include <fmt/core.h>

#include "program.hpp"

using namespace anchorsim::test;

#if HAS_PYTHON_BRIDGE

namespace {

/// A file with one rule, "mine". `body` is the method's, from line 6 on, indented by two spaces.
std::string python_rule(const std::string& kind, const std::string& body) {
  const char* const head = kind == "assignment" ? "AssignmentRule):\n def assign(self, view)"
                           : kind == "anchor"
                               ? "AnchorRule):\n def choose(self, view, vehicle, last_stop)"
                               : "OrderingRule):\n def order(self, view, assignments)";
  return fmt::format(
      "import os, signal, sys\nfrom anchorsim import *\n@rule('mine')\nclass Mine({}:\n  {}\n",
      head, body);
}

Outcome run_python(const std::string& kind, const std::string& body) {
  const Scratch scratch;
  return run_with_plugin(scratch.write("mine.py", python_rule(kind, body)), kind + "=mine");
}

Outcome load_python(const std::string& text) {
  const Scratch scratch;
  return run_cli({"plugins", "--plugin", scratch.write("mine.py", text).string()});
}

void check_blamed(const std::string& kind, const std::string& body, const std::string& phrase) {
  CAPTURE(body);
  check_failure(run_python(kind, body), 3, {kind + R"( rule "mine")", phrase});
}

const std::string all_to_first = "return [(d, 0) for d in view.waiting()]";

}  // namespace

TEST_CASE("each Python example loads by itself, adds one rule, and delivers everything safely") {
  const auto builtin = nlohmann::json::parse(run_cli({"plugins", "--json"}).out);
  std::size_t added = 0;
  for (const auto& file : std::filesystem::directory_iterator(source_path("plugins/examples"))) {
    if (file.path().extension() != ".py") continue;
    const auto listing =
        nlohmann::json::parse(run_cli({"plugins", "--json", "--plugin", file.path()}).out);
    for (const std::string kind : {"assignment", "anchor", "ordering", "charging"}) {
      if (listing[kind] == builtin[kind]) continue;
      const std::string name = listing[kind].back()["name"];
      require_all_delivered(run_with_plugin(file.path(), fmt::format("{}={}", kind, name)));
      ++added;
    }
  }
  CHECK(added == 4);
}

TEST_CASE("a Python rule makes the same run as its C++ twin, from the same random stream") {
  const Outcome python =
      run_python("assignment",
                 "return [(d, view.random().below(view.fleet().count)) for d in view.waiting()]");
  const auto twin = require_all_delivered(run_with_plugin({}, "assignment=random"));
  const auto figures = require_all_delivered(python);
  for (const char* figure : {"service_time_mean", "makespan", "distance"}) {
    CHECK(figures[figure] == twin[figure]);
  }
}

TEST_CASE("the view shows the fleet as it is, and has all that the stubs promise") {
  require_all_delivered(
      run_with_plugin(source_path("tests/plugins/inspector.py"),
                      "assignment={name: inspector, whole: 3, real: 2, on: yes}"));
}

TEST_CASE("what a rule prints goes to standard error") {
  const Outcome outcome = run_python("assignment", "print('thinking'); " + all_to_first);
  require_all_delivered(outcome);
  CHECK_THAT(outcome.err, ContainsSubstring("thinking\n"));
}

TEST_CASE("a file that a rule leaves open is flushed, and a module beside it can be imported") {
  const Scratch scratch;
  scratch.write("beside.py", "LOG = open(__file__ + '.log', 'w')\n");
  const std::string body = "import beside; beside.LOG.write('.'); " + all_to_first;
  require_all_delivered(run_with_plugin(scratch.write("random.py", python_rule("assignment", body)),
                                        "assignment=mine"));
  CHECK_THAT(contents_of(scratch / "beside.py.log"), ContainsSubstring("..."));
  CHECK_FALSE(std::filesystem::exists(scratch / "__pycache__"));
}

TEST_CASE("an exception shows the rule's own traceback and nothing of the bridge") {
  const Outcome outcome = run_python("assignment", "return 1 / 0");
  check_failure(outcome, 3, {R"("mine")", "ZeroDivisionError", R"(mine.py", line 6, in assign)"});
  CHECK_THAT(outcome.err, !ContainsSubstring("_answers.py"));
}

TEST_CASE("a rule cannot end the program as if all were well") {
  check_blamed("assignment", "sys.exit(0)", "tried to end the program");
  check_blamed("anchor", "raise KeyboardInterrupt", "KeyboardInterrupt");
  check_blamed("ordering", "return self.order(view, assignments)", "RecursionError");
}

TEST_CASE("a view or a random stream that is kept past its call raises an exception") {
  check_blamed("assignment", "self.__dict__.setdefault('kept', view).now(); return []",
               "from an earlier call");
  check_blamed("assignment", "self.__dict__.setdefault('r', view.random()).uniform(); return []",
               "from an earlier call");
}

TEST_CASE("asking the view for what does not exist raises an exception") {
  check_blamed("assignment", "view.vehicle(3)", "IndexError: there is no vehicle 3");
  check_blamed("assignment", "view.demand(view.released())", "no released demand");
  check_blamed("assignment", "view.travel(-1, 0)", "no node -1");
  check_blamed("assignment", "view.random().below(0)", "ValueError");
}

TEST_CASE("an answer of the wrong form names the rule and the form that is wanted") {
  check_blamed("assignment", "return {d: 0 for d in view.waiting()}", "pairs, not a dict");
  check_blamed("assignment", "return view.waiting() or [5]", "is not one");
  check_blamed("assignment", "return [(0, 'v1')]", "a vehicle goes by its number, not 'v1'");
  check_blamed("assignment", "return [(0, -1)]", "no vehicle -1");
  check_blamed("assignment", "return Decision(call_again=float('nan'))", "call_again");
  check_blamed("anchor", "return None", "a node goes by its number");
  check_blamed("ordering", "assignments.sort()", "order() must return");
}

TEST_CASE("an illegal choice ends the run with the rule's name") {
  check_blamed("assignment", "return [(d, 9) for d in view.waiting()]", "unknown vehicle");
  check_blamed("assignment", "return [(d, v) for d in view.waiting() for v in (0, 1)]", "twice");
  check_blamed("assignment", "return Decision(call_again=view.now())", "called again");
  check_blamed("anchor", "return last_stop", "not an anchor");
  check_blamed("ordering", "return assignments[1:]", "dropped");
}

TEST_CASE("a rule that leaves work undone ends the run with its name") {
  check_blamed("assignment", "return []", "30 demands waiting for ever");
}

TEST_CASE("Ctrl-C stops a rule that never returns") {
  const Outcome outcome =
      run_python("assignment", "os.kill(os.getpid(), signal.SIGINT)\n  while True: pass");
  CHECK(outcome.status == 130);
}

TEST_CASE("a Python file that cannot be loaded is bad input, with the place and the cause") {
  check_failure(load_python("def broken(:\n"), 2, {"mine.py: SyntaxError", "line 1"});
  check_failure(load_python("\nimport no_such_module\n"), 2, {"no_such_module", "line 2"});
  check_failure(load_python("raise SystemExit(0)\n"), 2, {"tried to end the program"});
  check_failure(load_python(""), 2, {"defines no rule"});

  const std::string start = "from anchorsim import *\n";
  const std::string rest = "\nclass A(AnchorRule):\n def choose(self, *_): pass\n";
  check_failure(load_python(start + "@rule" + rest), 2, {"a rule needs a name"});
  check_failure(load_python(start + "@rule('home')" + rest), 2,
                {R"(already an anchor rule "home")"});
  check_failure(load_python(start + "@rule('a', '', [Parameter('p', None)])" + rest), 2,
                {"bool, int, float or str"});
  check_failure(load_python(start + "@rule('a')\nclass A: pass"), 2, {"a subclass of"});
  check_failure(load_python(start + "@rule('a')\nclass A(AnchorRule): pass"), 2,
                {"lacks the method choose"});
}

#else

TEST_CASE("without the bridge, a Python rule is refused with the way to get it") {
  fmt::print("SKIPPED: Python rules, as this build has no bridge\n");
  const auto example = source_path("plugins/examples/batches.py");
  check_failure(run_cli({"plugins", "--plugin", example.string()}), 2, {"python3-dev"});
}

#endif
