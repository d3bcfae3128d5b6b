#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {

TEST_CASE("the program gives its version and its help") {
  const Outcome version = run_cli({"--version"});
  CHECK(version.status == 0);
  CHECK(version.out.starts_with("anchorsim "));

  const Outcome help = run_cli({"--help"});
  CHECK(help.status == 0);
  CHECK_THAT(help.out, ContainsSubstring("Exit codes"));
  CHECK(run_cli({"help"}).out == help.out);
}

TEST_CASE("no command at all is bad usage, answered with the help") {
  const Outcome outcome = run_cli({});
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, ContainsSubstring("Usage"));
}

}  // namespace anchorsim::test
