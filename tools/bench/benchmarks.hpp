// The benchmarks. Each prints Markdown tables, verifies every run, and throws if one is unsafe.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace anchorsim::bench {

struct Settings {
  std::filesystem::path data;  ///< The folder of the Kiva files and peers.tsv.
  std::filesystem::path peer;  ///< Called as PEER MAP TASKS; its last line is its planning seconds.
  std::filesystem::path output;
  std::filesystem::path save;      ///< The folder for the scenarios of the soak's failures, if any.
  std::filesystem::path scenario;  ///< One that the soak has saved.
  std::string only;                ///< Keeps to the cases whose name has this in it.
  std::size_t repeats = 3;
  std::size_t count = 1000;
  std::uint64_t seed = 1;
  bool late = false;      ///< Every run of the soak is disturbed.
  bool quick = false;     ///< Small sizes, to show that it all works.
  bool large = false;     ///< The soak has 10 to 40 vehicles, and 100 demands or more.
  bool full = false;      ///< Every fleet of the soak is the largest that fits.
  bool save_all = false;  ///< The soak also saves the scenarios that pass.
};

void compare_with_peers(const Settings& settings);
void measure_motion(const Settings& settings);
void measure_classes(const Settings& settings);
void measure_shapes(const Settings& settings);
void measure_site(const Settings& settings);
void measure_lateness(const Settings& settings);
void measure_growth(const Settings& settings);
void measure_checks(const Settings& settings);
void measure_studies(const Settings& settings);
void measure_tree(const Settings& settings);
void reproduce_paper(const Settings& settings);
void soak(const Settings& settings);
void replay_saved(const Settings& settings);

}  // namespace anchorsim::bench
