// The Kiva cases: our service times against the published planners', and our cost against a peer's.
#include <fmt/core.h>

#include <cmath>
#include <set>

#include "anchorsim/framework/files/text.hpp"
#include "bench/benchmarks.hpp"
#include "bench/measure.hpp"

namespace anchorsim::bench {
namespace {

struct PeerResult {
  std::string name;
  double service = HUGE_VAL;

  std::string text() const { return fmt::format("{} ({})", service, name); }
};

struct KivaCase {
  std::string map;
  std::string tasks;
  PeerResult best_quick;  ///< Of the planners that do not optimise over whole sequences.
  PeerResult best;

  std::string name() const { return map + " " + tasks; }
  bool small() const { return map.find("-500-5.") != std::string::npos; }
  bool races_thorough() const { return small() || map.starts_with("kiva-500-"); }
  /// Its only peer leaves idle vehicles where they delivered.
  bool stays() const { return map.starts_with("big"); }
};

std::vector<KivaCase> read_kiva_cases(const std::filesystem::path& file) {
  const std::set<std::string_view> quick{"TP", "TPTS", "CENTRAL", "HBH", "PIBT"};
  const std::string text = read_text(file);
  const auto lines = split(text, "\n");
  const auto header = split(lines.at(0), "\t");
  std::vector<KivaCase> cases;
  for (std::size_t row = 1; row < lines.size(); ++row) {
    const auto cells = split(lines[row], "\t");
    KivaCase next{std::string(cells.at(0)), std::string(cells.at(1))};
    for (std::size_t i = 2; i < cells.size(); ++i) {
      const PeerResult peer{std::string(header.at(i)), parse_number(cells[i]).value_or(HUGE_VAL)};
      if (peer.service < next.best.service) next.best = peer;
      if (peer.service < next.best_quick.service && quick.contains(peer.name))
        next.best_quick = peer;
    }
    cases.push_back(next);
  }
  return cases;
}

struct Race {
  double service = 0;
  double service_p95 = 0;
  std::vector<double> planning;
  std::vector<double> whole;
  std::vector<double> peer;
  double megabytes = 0;
  double decision_p99 = 0;
  double decision_max = 0;

  std::string cost(const std::vector<double>& ours) const {
    const std::string seconds = fmt::format("{:.3g}", median(ours));
    return peer.empty() ? seconds
                        : fmt::format("{} ({:.2f}×)", seconds, median(ours) / median(peer));
  }
};

/// Our runs and the peer's take turns, so that both see the same machine.
Race run_race(const Settings& settings, const KivaCase& kiva, const std::string& preset) {
  const std::string map = std::filesystem::absolute(settings.data / kiva.map);
  const std::string tasks = std::filesystem::absolute(settings.data / kiva.tasks);
  const TemporaryFolder folder;
  const std::string scenario =
      folder.write("case.yaml", kiva_scenario(settings.data, kiva.map, kiva.tasks) +
                                    fmt::format("planner: {{preset: {}, idle: {}}}\n", preset,
                                                kiva.stays() ? "stay" : "park"));
  Race race;
  for (std::size_t i = 0; i < settings.repeats; ++i) {
    const Measurement run =
        measure_anchorsim({"run", scenario, "-o", folder / "run.db", "--force"});
    const Yaml figures = run.json();
    if (figures["delivered"].number() != figures["demands"].number()) {
      throw std::runtime_error(kiva.name() + ": not every demand was delivered");
    }
    race.service = figures["service_time_mean"].number();
    race.service_p95 = figures["service_time_p95"].number();
    race.planning.push_back(figures["wall"]["planning"].number());
    race.decision_p99 = figures["wall"]["decision_p99"].number();
    race.decision_max = figures["wall"]["decision_max"].number();
    race.whole.push_back(run.seconds);
    race.megabytes = std::max(race.megabytes, run.megabytes);
    if (settings.peer.empty()) continue;
    const std::string printed = measure({settings.peer, map, tasks}).output;
    const auto lines = split(printed, "\n");
    const auto seconds = lines.empty() ? std::nullopt : parse_number(trimmed(lines.back()));
    if (!seconds) throw std::runtime_error("the peer's last line must be its planning seconds");
    race.peer.push_back(*seconds);
  }
  return race;
}

void race_preset(const Settings& settings, const std::vector<KivaCase>& cases, bool thorough) {
  const std::string preset = thorough ? "thorough" : "default";
  Table table(
      fmt::format("Preset `{}`", preset),
      {"map", "tasks", "service time, s", "95th percentile, s",
       thorough ? "best peer" : "best of TP, TPTS, CENTRAL, HBH, PIBT", "ratio", "planning, s",
       "whole command, s", "peer's planning, s", "MB", "decision p99 / longest, ms"});
  double log_ratios = 0;
  double count = 0;
  for (const KivaCase& kiva : cases) {
    if (kiva.name().find(settings.only) == std::string::npos) continue;
    if (!kiva.small() && settings.quick) continue;
    if (thorough && !kiva.races_thorough()) continue;
    const Race race = run_race(settings, kiva, preset);
    const PeerResult& rival = thorough ? kiva.best : kiva.best_quick;
    log_ratios += std::log(race.service / rival.service);
    ++count;
    table.add({kiva.map + (kiva.stays() ? ", `idle: stay`" : ""), kiva.tasks,
               fmt::format("{:.2f}", race.service), fmt::format("{:.1f}", race.service_p95),
               rival.text(), fmt::format("{:.3f}", race.service / rival.service),
               race.cost(race.planning), race.cost(race.whole),
               race.peer.empty() ? "" : fmt::format("{:.3g}", median(race.peer)),
               fmt::format("{:.0f}", race.megabytes),
               fmt::format("{:.1f} / {:.1f}", 1000 * race.decision_p99, 1000 * race.decision_max)});
  }
  if (count > 0)
    fmt::print("\nGeometric mean of the ratios: {:.3f}\n", std::exp(log_ratios / count));
}

}  // namespace

void compare_with_peers(const Settings& settings) {
  if (!available(settings.data / "peers.tsv")) return;
  const std::vector<KivaCase> cases = read_kiva_cases(settings.data / "peers.tsv");
  race_preset(settings, cases, false);
  race_preset(settings, cases, true);
}

}  // namespace anchorsim::bench
