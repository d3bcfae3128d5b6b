// C++ plugins and the built-in rules, through the program.
#include "program.hpp"

using namespace anchorsim::test;

namespace {

std::filesystem::path test_library(const std::string& name) {
  return build_path("tests/plugins/" + name + ".so");
}

Outcome list_with(const std::filesystem::path& plugin) {
  return run_cli({"plugins", "--plugin", plugin.string()});
}

}  // namespace

TEST_CASE("every built-in rule is listed with a summary, and delivers everything safely") {
  const auto listing = nlohmann::json::parse(run_cli({"plugins", "--json"}).out);
  CHECK(listing["assignment"].size() == 6);
  CHECK(listing["anchor"].size() == 4);
  CHECK(listing["ordering"].size() == 6);
  for (const std::string kind : {"assignment", "anchor", "ordering"}) {
    for (const auto& rule : listing[kind]) {
      CAPTURE(rule);
      CHECK_FALSE(rule["summary"].get<std::string>().empty());
      require_all_delivered(run_with_plugin({}, kind + "=" + rule["name"].get<std::string>()));
    }
  }
}

TEST_CASE("the listing shows each parameter with its default and range") {
  const Outcome outcome = list_with(build_path("plugins/examples/round_robin.so"));
  CHECK_THAT(outcome.out, ContainsSubstring("matching (default)"));
  CHECK_THAT(outcome.out, ContainsSubstring("queue = 2"));
  CHECK_THAT(outcome.out, ContainsSubstring("(integer, at least 1)"));
}

TEST_CASE("the C++ examples deliver everything safely") {
  const auto example = [](const std::string& name) {
    return build_path("plugins/examples/" + name + ".so");
  };
  require_all_delivered(
      run_with_plugin(example("round_robin"), "assignment={name: round-robin, queue: 1}"));
  require_all_delivered(run_with_plugin(example("near_pickup"), "anchor=near-pickup"));
  require_all_delivered(run_with_plugin(example("busiest_first"), "ordering=busiest-first"));
}

TEST_CASE("a scenario that names a rule loads nothing") {
  check_failure(run_with_plugin({}, "assignment=round-robin"), 2, {"round-robin", "--plugin"});
}

TEST_CASE("a C++ rule that throws ends the run with its name") {
  const auto unruly = test_library("unruly");
  check_failure(run_with_plugin(unruly, "assignment=throws"), 3, {R"("throws")", "out of ideas"});
  check_failure(run_with_plugin(unruly, "ordering=throws-a-number"), 3,
                {R"("throws-a-number")", "not a std::exception"});
  check_failure(run_with_plugin(unruly, "anchor=reads-undeclared"), 3,
                {R"("reads-undeclared")", R"(no number parameter "reach")"});
}

TEST_CASE("a mismatched library is refused with the cause") {
  check_failure(list_with(test_library("other_headers")), 2, {"another release", "rebuild"});
  check_failure(list_with(test_library("numbered_stamp")), 2, {"another release", "rebuild"});
  check_failure(list_with(test_library("other_containers")), 2, {"standard library", "rebuild"});
  check_failure(list_with(test_library("unresolved")), 2, {"unresolved.so", "defined_nowhere"});
  check_failure(list_with(test_library("no_plugin")), 2, {"no_plugin.so", "ANCHORSIM_PLUGIN"});
}

TEST_CASE("a file that is no library is refused with the cause") {
  const Scratch scratch;
  check_failure(list_with(scratch / "absent.so"), 2, {"absent.so: there is no such"});
  check_failure(list_with(scratch.path()), 2, {"must be a file"});
  check_failure(list_with(scratch.write("empty.so", "")), 2, {"empty.so", "neither"});
  check_failure(list_with(scratch.write("rule.cpp", "int x;")), 2, {"compiled shared library"});
  const std::string whole = contents_of(test_library("unruly"));
  for (const std::size_t size : {10, 100, 5000}) {
    check_failure(list_with(scratch.write("cut.so", whole.substr(0, size))), 2, {"cut short"});
  }
}

TEST_CASE("a library is found by its bare name in the working folder") {
  const Outcome outcome =
      run_cli({"plugins", "--plugin", "unruly.so"}, build_path("tests/plugins"));
  CHECK_THAT(outcome.out, ContainsSubstring("throws-a-number"));
}

TEST_CASE("two rules of one kind may not share a name") {
  const std::string unruly = test_library("unruly").string();
  check_failure(run_cli({"plugins", "--plugin", unruly, "--plugin", unruly}), 2,
                {"unruly.so", R"(already an assignment rule "throws")"});
}
