#include <csignal>
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "slurm/cluster.hpp"
#include "study_support/gated_study.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

/// Each of these alone would hide the jobs, or hold up their submission.
std::vector<std::string> with_unhelpful_defaults(std::vector<std::string> command) {
  command.insert(command.begin(),
                 {"env", "SQUEUE_PARTITION=short", "SQUEUE_NAMES=other", "SQUEUE_ACCOUNT=other",
                  "SCANCEL_PARTITION=short", "SCANCEL_STATE=pending", "SBATCH_WAIT=1"});
  return command;
}

/// A real second cluster needs an accounting database. These scripts make the test's cluster answer
/// only under the name "far", and stand in for a local one that has no jobs.
std::vector<std::string> on_far_cluster(const Scratch& folder, std::vector<std::string> command) {
  const auto script = [&](const std::string& name, const std::string& body) {
    permissions(folder.write(name, "#!/bin/sh\nPATH=${PATH#*:}\nunset SBATCH_CLUSTERS\n" + body),
                std::filesystem::perms::owner_all);
  };
  script("sbatch", "echo 'sbatch: 7 hours are left' >&2\necho \"$(sbatch \"$@\");far\"\n");
  for (const std::string name : {"squeue", "scancel", "scontrol"}) {
    script(name, "[ \"$1\" = --clusters=far ] || exit 0\nshift\necho 'CLUSTER: far'\nexec " + name +
                     " \"$@\"\n");
  }
  const char* const path = std::getenv("PATH");
  command.insert(command.begin(),
                 {"env", "SBATCH_CLUSTERS=far",
                  "PATH=" + folder.path().string() + ':' + (path != nullptr ? path : "/usr/bin")});
  return command;
}

}  // namespace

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

  SECTION("whatever the job's name and the user's defaults, and after a hold that it tells of") {
    Background held(
        with_unhelpful_defaults(study.command(
            output, {"--slurm", "--pack", "4", "--sbatch=--job=mine", "--sbatch=--hold"})),
        study.folder());
    REQUIRE(eventually([&] { return held.errors().find("is held") != std::string::npos; }));
    CHECK_THAT(held.errors(),
               ContainsSubstring("job 1 is held (JobHeldUser); it waits for `scontrol release 1`"));
    CHECK(execute({"squeue", "-h", "-o", "%j"}).out == "mine\n");
    REQUIRE(execute({"scontrol", "release", "1"}).status == 0);
    const Outcome outcome = held.wait();
    CHECK_THAT(outcome.err, !ContainsSubstring("lost"));
    same_as_local(outcome);
    CHECK(study.begun(0) + study.begun(1) == 8);
  }

  SECTION("on another cluster, where Ctrl-C finds the jobs too") {
    const Scratch commands;
    const auto command =
        on_far_cluster(commands, study.command(output, {"--slurm", "--pack", "4"}));
    study.close(0);
    Background stopped(with_unhelpful_defaults(command), study.folder());
    REQUIRE(eventually([&] { return study.begun(0) == 2; }));
    stopped.send(SIGINT);
    CHECK(stopped.wait().status == 128 + SIGINT);
    REQUIRE(eventually([&] { return Cluster::tasks("CANCELLED").size() == 2; }));
    study.open(0);
    const Outcome outcome = execute(command, study.folder());
    CHECK_THAT(outcome.err, !ContainsSubstring("lost"));
    same_as_local(outcome);
  }

  SECTION("when the ids that a killed sweep left are now another job's, or unknown") {
    const std::vector<std::string> command = study.command(output, {"--slurm", "--pack", "4"});
    Background killed(study.command(output, {"--slurm", "--pack", "4", "--sbatch=--hold"}),
                      study.folder());
    REQUIRE(eventually([&] { return killed.errors().find("is held") != std::string::npos; }));
    killed.send(SIGKILL);
    killed.wait();
    const std::string other =
        execute({"sbatch", "--parsable", "--hold", "--output=/dev/null", "--wrap=true"}).out;
    std::filesystem::path id_file;
    for (const auto& entry :
         std::filesystem::directory_iterator(study.folder() / (output + ".work"))) {
      if (entry.path().extension() == ".job") id_file = entry.path();
    }
    REQUIRE(contents_of(id_file) == "1\n");
    std::ofstream(id_file) << other;
    std::ofstream(id_file.replace_extension(".old.job")) << "4242\n";
    const Outcome outcome = execute(command, study.folder());
    CHECK_THAT(outcome.err, !ContainsSubstring("waiting for"));
    same_as_local(outcome);
  }

  SECTION("after runs that outlasted their timeout, and did not hold up the rest of their task") {
    study.close(0);
    const Outcome outcome = study.sweep(output, {"--slurm", "--pack", "4", "--timeout", "2"});
    CHECK_THAT(outcome.err, ContainsSubstring("stopped at its timeout of 2 s"));
    CHECK(study.begun(0) == 4);
    CHECK(study.begun(1) == 4);
    study.open(0);
    same_as_local(study.sweep(output));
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
