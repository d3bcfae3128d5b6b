#include <csignal>
#include <iostream>

#include "slurm/cluster.hpp"
#include "study_support/gated_study.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {

TEST_CASE("a study on Slurm gives what it gives on one machine") {
  if (!Cluster::installed()) {
    std::cout << "SKIPPED: Slurm's daemons are not installed\n";
    return;
  }
  const GatedStudy study;
  REQUIRE(study.sweep("local.db", {"--jobs", "1"}).status == 0);
  study.recount();
  const Cluster cluster;
  const std::string output = "on \"Slurm's\" 50%a.db";
  const auto same_as_local = [&](const Outcome& outcome) {
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    CHECK(study.views(output) == study.views("local.db"));
    CHECK_FALSE(exists(study.folder() / (output + ".work")));
  };

  SECTION(
      "with more tasks than an array takes, one of them cancelled, and options passed through") {
    study.close(0);
    Background sweep(
        study.command(output, {"--slurm", "--pack", "2", "--partition", "short", "--account",
                               "a-team", "--time", "7", "--sbatch=--comment=it's \"here\""}),
        study.folder());
    REQUIRE(eventually([&] { return study.begun(0) == 2; }));
    const std::string task = Cluster::tasks("RUNNING").at(0);
    CHECK(execute({"squeue", "-h", "-j", task, "-o", "%P %a %l %k"}).out ==
          "short a-team 7:00 it's \"here\"\n");
    REQUIRE(execute({"scancel", task}).status == 0);
    REQUIRE(eventually([&] { return !Cluster::tasks("CANCELLED").empty(); }));
    study.open(0);
    const Outcome outcome = sweep.wait();
    CHECK_THAT(outcome.err, ContainsSubstring("2 of 6 runs were lost"));
    same_as_local(outcome);
  }

  SECTION("when the sweep is killed, and the next one takes up its tasks") {
    study.close(0);
    const std::vector<std::string> command = study.command(output, {"--slurm", "--pack", "4"});
    Background killed(command, study.folder());
    REQUIRE(eventually([&] { return study.begun(0) == 2; }));
    killed.send(SIGKILL);
    killed.wait();
    Background resumed(command, study.folder());
    REQUIRE(eventually([&] { return resumed.errors().find("waiting for") != std::string::npos; }));
    study.open(0);
    same_as_local(resumed.wait());
    CHECK(study.begun(0) + study.begun(1) == 8);
  }

  SECTION("after Slurm has lost every task three times, and the sweep has given up") {
    Background losing(study.command(output, {"--slurm", "--pack", "4", "--sbatch=--hold"}),
                      study.folder());
    REQUIRE(eventually([&] {
      for (const std::string& task : Cluster::tasks("PENDING")) execute({"scancel", task});
      return losing.errors().find("no run of the study succeeded") != std::string::npos;
    }));
    const Outcome outcome = losing.wait();
    CHECK(outcome.status == 3);
    CHECK_THAT(outcome.err, ContainsSubstring("Slurm lost its task 3 times (CANCELLED)"));
    same_as_local(study.sweep(output));
  }

  SECTION("after Ctrl-C, which cancels the jobs; and short runs are packed together") {
    study.close(0);
    Background stopped(study.command(output, {"--slurm", "--pack", "4"}), study.folder());
    REQUIRE(eventually([&] { return study.begun(0) == 2; }));
    stopped.send(SIGINT);
    CHECK(stopped.wait().status == 128 + SIGINT);
    REQUIRE(eventually([&] { return Cluster::tasks("CANCELLED").size() == 2; }));
    study.open(0);
    same_as_local(study.sweep(output, {"--slurm"}));
    CHECK(Cluster::tasks("COMPLETED").size() == 1);

    const Outcome refused = study.sweep("refused.db", {"--slurm", "--partition", "nowhere"});
    CHECK(refused.status == 3);
    CHECK_THAT(refused.err, ContainsSubstring("sbatch failed") && ContainsSubstring("nowhere"));
  }
}

}  // namespace anchorsim::test
