// The paper's three experiments, and ours on the kinds of link.
#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/planner/links/reserver.hpp"
#include "anchorsim/planner/links/subdivision.hpp"
#include "anchorsim/planner/search/time_pathing.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "bench/benchmarks.hpp"
#include "bench/measure.hpp"

namespace anchorsim::bench {
namespace {

struct Curve {
  std::string name;
  std::vector<double> values;  ///< One for each x.
};

/// The results of one experiment, as draw_plots.py reads them.
struct Plot {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool logarithmic = false;  ///< Both axes.
  std::vector<double> xs;
  std::vector<Curve> curves;

  /// The slope of a least-squares line through the logarithms of a curve, from point `first` on.
  double exponent(std::size_t curve, std::size_t first) const {
    const auto count = static_cast<double>(xs.size() - first);
    double x_mean = 0;
    for (std::size_t i = first; i < xs.size(); ++i) x_mean += std::log(xs[i]) / count;
    double covariance = 0;
    double variance = 0;
    for (std::size_t i = first; i < xs.size(); ++i) {
      const double x = std::log(xs[i]) - x_mean;
      covariance += x * std::log(curves[curve].values[i]);
      variance += x * x;
    }
    return covariance / variance;
  }
};

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Curve, name, values)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Plot, title, x_label, y_label, logarithmic, xs, curves)

Scenario paper_scenario(const std::string& name, const Words& overrides) {
  return load(SOURCE_DIR "/scenarios/" + name + ".yaml", {overrides});
}

std::string setting(const char* key, double value) { return fmt::format("{}={}", key, value); }

/// Means over the seeds 1, 2, ...
struct RunMeans {
  double milliseconds = 0;
  double makespan = 0;
  double distance = 0;
  double service = 0;
};

RunMeans mean_of_runs(const Settings& settings, const std::string& name, Words overrides) {
  RunMeans means;
  const auto count = static_cast<double>(settings.repeats);
  overrides.emplace_back();
  for (std::size_t seed = 1; seed <= settings.repeats; ++seed) {
    overrides.back() = fmt::format("seed={}", seed);
    const Scenario scenario = paper_scenario(name, overrides);
    const RunResult run = run_scenario(scenario, builtin_rules().make(scenario.planner));
    if (!run.audit.verdict.ok()) throw std::runtime_error(describe(run.audit.verdict.violations));
    means.milliseconds += 1000 * run.planning.total / count;
    means.makespan += run.audit.metrics.makespan / count;
    means.distance += run.audit.metrics.distance / count;
    means.service += run.audit.metrics.service_time.mean.value_or(0) / count;
  }
  return means;
}

class Experiments {
 public:
  explicit Experiments(const Settings& settings) : settings_(settings) {}

  void anchorisers() {
    Plot plot{"Anchorisation from random starts", "vehicles", "planning time, ms", true,
              sizes({10, 20, 50, 100, 200, 390}, {2, 8})};
    for (const char* heuristic : {"zero", "table"}) {
      for (const char* anchoriser : {"naive", "greedy"}) {
        Curve curve{fmt::format("{}, {}", anchoriser, heuristic)};
        for (const double vehicles : plot.xs) {
          const Words overrides{setting("layout.grid.size", grid_size()),
                                setting("fleet.count", vehicles), "demands.generate.count=0",
                                fmt::format("planner.anchoriser={}", anchoriser),
                                fmt::format("planner.heuristic={}", heuristic)};
          curve.values.push_back(
              mean_of_runs(settings_, "paper/full-zero", overrides).milliseconds);
        }
        plot.curves.push_back(curve);
      }
    }
    publish("anchorisers", plot);
  }

  void searches() {
    Plot time{"The four searches: run time", "grid size", "planning time, ms", true,
              sizes({10, 20, 40, 60, 100}, {4, 8})};
    Plot makespan{"The four searches: makespan", "grid size", "makespan, s", false, time.xs};
    Plot distance{"The four searches: distance", "grid size", "distance, m", false, time.xs};
    for (const auto& [name, file] : {std::pair("FullZero", "paper/full-zero"),
                                     {"FullManhattan", "paper/full-manhattan"},
                                     {"PartialDijkstras", "paper/partial-dijkstras"},
                                     {"PartialManhattan", "paper/partial-manhattan"}}) {
      for (Plot* plot : {&time, &makespan, &distance}) plot->curves.push_back({name});
      for (const double size : time.xs) {
        const RunMeans means = mean_of_runs(settings_, file, {setting("layout.grid.size", size)});
        time.curves.back().values.push_back(means.milliseconds);
        makespan.curves.back().values.push_back(means.makespan);
        distance.curves.back().values.push_back(means.distance);
      }
    }
    publish("search-time", time);
    publish("search-makespan", makespan);
    publish("search-distance", distance);
  }

  void reservers() {
    Plot plot{"Reserving one path from corner to corner",
              "pieces for each edge, and hops",
              "reserving time, µs",
              true,
              sizes({1, 2, 4, 8, 16, 32}, {1, 2, 4}),
              {{"naive"}, {"boundary"}}};
    const Scenario scenario =
        paper_scenario("paper/full-zero", {setting("layout.grid.size", grid_size())});
    for (const double pieces : plot.xs)
      time_reservers(scenario, static_cast<std::size_t>(pieces), plot);
    publish("reservers", plot);
    const std::string fit =
        fmt::format("\nFitted exponents, from 2 pieces up: naive {:.2f}, boundary {:.2f}.\n",
                    plot.exponent(0, 1), plot.exponent(1, 1));
    fmt::print("{}", fit);
    tables_ += fit;
  }

  void links() {
    Plot service{"Swept and resource links: service time", "pieces for each lane",
                 "mean service time, s", false, sizes({1, 2, 4, 8}, {1, 2})};
    Plot time{"Swept and resource links: run time", service.x_label, "planning time, ms", false,
              service.xs};
    for (const char* kind : {"swept", "resource"}) {
      for (Plot* plot : {&service, &time}) plot->curves.push_back({kind});
      for (const double pieces : service.xs) {
        const RunMeans means = mean_of_runs(
            settings_, "warehouse",
            {fmt::format("planner.links={}", kind), setting("planner.subdivide", pieces),
             setting("demands.generate.count", settings_.quick ? 20 : 1000)});
        service.curves.back().values.push_back(means.service);
        time.curves.back().values.push_back(means.milliseconds);
      }
    }
    publish("links-service", service);
    publish("links-time", time);
  }

  const std::string& tables() const { return tables_; }
  const nlohmann::json& plots() const { return plots_; }

 private:
  double grid_size() const { return settings_.quick ? 8 : 100; }
  std::vector<double> sizes(const std::vector<double>& full,
                            const std::vector<double>& quick) const {
    return settings_.quick ? quick : full;
  }

  /// The links and their boundaries are made before the clock starts, as in the paper.
  void time_reservers(const Scenario& scenario, std::size_t pieces, Plot& plot) const {
    const Roadmap roadmap(subdivide(scenario.site.layout, pieces, 0).layout, 1);
    const TimeGraph empty(roadmap.resource_count());
    const DriveModel model(roadmap);
    Distances distances(model);
    TimePather pather(empty, distances, distances);
    const Source corner{{}, scenario.site.stations.front(), Time()};
    const Stop opposite{{&scenario.site.stations.back(), 1}};
    const std::vector<Step> path = pather.find({&corner, 1}, {&opposite, 1}, {})->steps;
    Links links(roadmap, 1, LinkKind::adjacency, pieces);
    for (const Reserver algorithm : {Reserver::naive, Reserver::boundary}) {
      PathReserver reserver(links, algorithm);
      reserver.reservations(path);
      std::vector<double> times(20 * settings_.repeats);
      for (double& time : times) time = 1e6 * seconds_of([&] { reserver.reservations(path); });
      plot.curves[algorithm == Reserver::naive ? 0 : 1].values.push_back(median(times));
    }
  }

  void publish(const std::string& name, const Plot& plot) {
    plots_[name] = plot;
    Words header{plot.x_label};
    for (const Curve& curve : plot.curves) header.push_back(curve.name);
    Table table(fmt::format("{} ({})", plot.title, plot.y_label), header);
    for (std::size_t i = 0; i < plot.xs.size(); ++i) {
      Words row{fmt::format("{}", plot.xs[i])};
      for (const Curve& curve : plot.curves) row.push_back(fmt::format("{:.1f}", curve.values[i]));
      table.add(row);
    }
    tables_ += table.text();
  }

  const Settings& settings_;
  std::string tables_;
  nlohmann::json plots_;
};

}  // namespace

void reproduce_paper(const Settings& settings) {
  std::filesystem::create_directories(settings.output);
  Experiments experiments(settings);
  experiments.anchorisers();
  experiments.searches();
  experiments.reservers();
  experiments.links();
  write_file(settings.output / "tables.md", experiments.tables(), true);
  const std::filesystem::path plots = settings.output / "plots.json";
  write_file(plots, experiments.plots().dump(2) + "\n", true);
  measure({PYTHON, SOURCE_DIR "/tools/bench/draw_plots.py", plots});
}

}  // namespace anchorsim::bench
