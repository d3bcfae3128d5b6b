#include <CLI/CLI.hpp>
#include <cstdio>

#include "bench/benchmarks.hpp"

namespace {

int run_benchmark(int argc, char** argv) {
  using namespace anchorsim::bench;
  Settings settings{.data = SOURCE_DIR "/../shared/data/kiva", .output = "paper-results"};
  CLI::App app("Measures anchorsim. Times drift with the machine, so compare them within one run.");
  app.require_subcommand(1);
  const auto add = [&](const char* name, const char* summary, void (*benchmark)(const Settings&)) {
    return app.add_subcommand(name, summary)->callback([&, benchmark] { benchmark(settings); });
  };
  const auto add_timed = [&](const char* name, const char* summary, auto benchmark) {
    CLI::App* command = add(name, summary, benchmark);
    command->add_option("--repeats", settings.repeats, "Runs to take the median of")
        ->check(CLI::Range(1, 1000));
    command->add_flag("--quick", settings.quick, "Small sizes only");
    return command;
  };

  CLI::App* peers =
      add_timed("peers", "Service time and cost on the Kiva cases", compare_with_peers);
  peers->add_option("--peer", settings.peer,
                    "A program to time in the same run. It is given a map and a task file, and "
                    "prints its planning seconds on its last line");
  peers->add_option("--only", settings.only, "Only cases with this in their name");
  CLI::App* checks = add_timed("checks", "`check` and `verify` on large inputs", measure_checks);
  CLI::App* motion = add_timed("motion", "Motion limits against ideal vehicles", measure_motion);
  CLI::App* late =
      add_timed("late", "Guarded execution and stops, against timed", measure_lateness);
  CLI::App* classes = add_timed("classes", "Two sizes of vehicle against one", measure_classes);
  CLI::App* shapes = add_timed("shapes", "Outlines against discs", measure_shapes);
  for (CLI::App* command : {peers, checks, motion, late, classes, shapes}) {
    command->add_option("--data", settings.data, "The folder of the Kiva files");
  }
  add("site", "The full demo site against the plain warehouse", measure_site)
      ->add_option("--repeats", settings.repeats, "Runs to take the median of")
      ->check(CLI::Range(1, 1000));
  add_timed("growth", "Time and memory for ten times the demands", measure_growth)
      ->add_option("--only", settings.only, "Only loads with this in their name");
  add_timed("studies", "Two workers against one, and the overhead of tiny runs", measure_studies);
  add_timed("paper", "The paper's experiments, as tables and plots", reproduce_paper)
      ->add_option("-o,--output", settings.output, "The folder for the results");
  add("tree", "The gap-query tree against its size", measure_tree)
      ->add_flag("--quick", settings.quick, "Small sizes only");
  CLI::App* random = add("soak", "Random layouts under every mix of options", soak);
  random->add_option("--count", settings.count, "How many runs");
  CLI::Option* quick = random->add_flag("--quick", settings.quick, "Small sites only");
  random->add_flag("--large", settings.large, "10 to 40 vehicles, and 100 demands or more")
      ->excludes(quick);
  random->add_flag("--late", settings.late, "Vehicles run late in every run, not in a fifth");
  random->add_option("--seed", settings.seed, "The first run's seed; the others follow");
  random->add_flag("--full", settings.full, "Make every fleet the largest that fits");
  CLI::Option* save = random->add_option(
      "--save", settings.save, "Write each run that fails into this folder, as a scenario file");
  random->add_flag("--save-all", settings.save_all, "Also write those that pass")->needs(save);
  add("replay", "The soak's checks on a scenario that it has saved", replay_saved)
      ->add_option("file", settings.scenario, "The scenario")
      ->required();

  CLI11_PARSE(app, argc, argv);
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run_benchmark(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "anchorsim-bench: %s\n", error.what());
    return 1;
  }
}
