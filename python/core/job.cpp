#include "job.hpp"

#include <fmt/core.h>

#include <chrono>
#include <optional>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/run/recorded_run.hpp"
#include "anchorsim/framework/twin/live_input.hpp"
#include "anchorsim/framework/twin/recent_scenario.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "call.hpp"
#include "cli/inputs.hpp"
#include "cli/run_summary.hpp"
#include "view.hpp"

namespace anchorsim::python {
namespace {

using Words = std::vector<std::string>;

/// _calls.py sees to it that only one thread is in here, and that no rule is.
class Job {
 public:
  Job(py::handle listener, MemoryFiles files, const std::string& file, Words settings,
      std::optional<std::uint64_t> seed, const Words& plugins, double warmup, bool stepped)
      : files_(std::move(files)),
        file_(file),
        settings_(std::move(settings)),
        plugins_(plugins.begin(), plugins.end()),
        metrics_{warmup_time(warmup)} {
    const bool has_own_rules = !plugins.empty() || py::len(listener.attr("rules")()) > 0;
    Call call(listener);
    call.carry_out(files_, [&] {
      static const Registry builtin = builtin_rules();
      const Registry own = has_own_rules ? cli::load_rules(plugins_) : Registry();
      const Registry& registry = has_own_rules ? own : builtin;
      load(seed, stepped);
      cli::require_known_rules(registry, scenario_.planner, file_, settings_);
      rules_ = registry.make(scenario_.planner);
      demands_ = scenario_.demands.size();
      for (const std::string& warning : scenario_.warnings) call.warn(warning);
    });
  }

  /// On any other thread the engine is out of reach, and the run is left as it is.
  ~Job() {
    if (!sim::SimGridEngine::allows_this_thread()) std::ignore = simulation_.release();
  }

  std::size_t demands() const { return demands_; }
  double now() { return simulation().now().seconds(); }

  void reserve(py::handle listener, const std::string& output, bool force) {
    Call(listener).carry_out(files_, [&] {
      cli::require_no_plugin(plugins_, {output});
      cli::require_no_input(file_, settings_, output);
      const OutputFile trial(output, force);
    });
  }

  py::str run_into(py::handle listener, const std::string& output, bool force) {
    return speaking(listener, [&](Call& call) {
      const RunResult result = run_scenario(
          scenario_, std::move(rules_),
          {.output = output, .force = force, .audit = {metrics_}, .progress = progress()});
      conclude(call, scenario_, result.audit, result.planning);
    });
  }

  void start(py::handle listener) {
    speaking(listener, [&](Call&) {
      recording_ = Recording(scenario_.fleet);
      simulation_ = std::make_unique<sim::Simulation>(scenario_, std::move(rules_),
                                                      recording_.observers(progress()));
    });
  }

  void advance(py::handle listener, double until) {
    const Time time = Time::from_seconds(until);
    if (time < simulation().now()) {
      throw InputError(fmt::format("{} s is in the past: the simulation is at {} s", until, now()));
    }
    stepping(listener, [&](Call&) { simulation_->advance(time); });
  }

  bool step(py::handle listener) {
    bool decided = false;
    stepping(listener, [&](Call&) { decided = simulation_->advance_to_decision(); });
    return decided;
  }

  void decide(py::handle listener) {
    stepping(listener, [&](Call&) { simulation_->decide_now(); });
  }

  py::str release(py::handle listener, const std::string& list) {
    return adding(listener, [&](Call& call) {
      call.result(input().add_demand(Yaml::parse_argument(list, "release")));
    });
  }

  void happen(py::handle listener, const std::string& place, const std::string& document) {
    adding(listener, [&](Call&) { input().add_event(Yaml::parse_argument(document, place)); });
  }

  py::object view() {
    if (!loan_) loan_.emplace(simulation().view());
    return loan_->object();
  }

  py::str finish(py::handle listener) {
    py::str json = stepping(listener, [&](Call& call) {
      result_ = finish_run(*simulation_, recording_, metrics_);
      conclude(call, result_.scenario, result_.audit, result_.planning);
      result_.audit = {};
    });
    close();
    return json;
  }

  void save(py::handle listener, const std::string& output, bool force) const {
    Call(listener).carry_out({}, [&] { result_.save(output, force); });
  }

  bool live() const { return simulation_ != nullptr; }
  void close() {
    loan_.reset();
    input_.reset();
    simulation_.reset();
    scenario_ = {};
    recording_ = {};
  }

 private:
  using Work = std::function<void(Call&)>;

  void load(std::optional<std::uint64_t> seed, bool stepped) {
    static RecentScenario recent;
    try {
      scenario_ = recent.load(file_, {settings_, seed}, stepped);
    } catch (const InputError&) {
      if (database_kind(file_) == DatabaseKind::none) throw;
      fail_at(file_.string(), 0, "this is a database, not a scenario");
    }
  }

  sim::Simulation& simulation() {
    if (!simulation_) throw UsageError("this simulation is over");
    return *simulation_;
  }

  LiveInput& input() { return input_ ? *input_ : input_.emplace(simulation()); }

  Progress progress() {
    return [this](std::string_view stage, std::size_t done, std::size_t total) {
      call_->progress(stage, done, total);
      call_->end_if_raised();
    };
  }

  py::str speaking(py::handle listener, const Work& work) {
    loan_.reset();
    Call call(listener);
    call_ = &call;
    call.carry_out({}, [&] { work(call); });
    return call.result();
  }

  /// Any exception is the end of the simulation.
  py::str stepping(py::handle listener, const Work& work) {
    simulation();
    try {
      return speaking(listener, work);
    } catch (const std::exception&) {
      close();
      throw;
    }
  }

  /// A refusal is not.
  py::str adding(py::handle listener, const Work& work) {
    std::exception_ptr refusal;
    py::str result = stepping(listener, [&](Call& call) {
      try {
        work(call);
      } catch (const InputError&) {
        refusal = std::current_exception();
      }
    });
    if (refusal) std::rethrow_exception(refusal);
    return result;
  }

  void conclude(Call& call, const Scenario& scenario, const Audit& audit,
                const PlanningTimes& planning) const {
    for (const std::string& warning : warnings_of(audit.metrics)) call.warn(warning);
    if (!audit.verdict.ok()) call.warn(describe(audit.verdict.violations));
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - made_;
    call.result(cli::run_json(scenario, audit, planning, took.count()).text());
  }

  const std::chrono::steady_clock::time_point made_ = std::chrono::steady_clock::now();
  MemoryFiles files_;
  std::filesystem::path file_;
  Words settings_;
  std::vector<std::filesystem::path> plugins_;
  MetricsOptions metrics_;
  Scenario scenario_;
  Rules rules_;
  std::size_t demands_ = 0;
  Call* call_ = nullptr;  ///< The one that is under way.
  Recording recording_;
  std::unique_ptr<sim::Simulation> simulation_;
  std::optional<LiveInput> input_;
  std::optional<ViewLoan> loan_;
  RecordedRun result_;
};

}  // namespace

void bind_job(py::handle module) {
  py::class_<Job>(module, "Job")
      .def(py::init<py::handle, MemoryFiles, const std::string&, Words,
                    std::optional<std::uint64_t>, const Words&, double, bool>())
      .def("demands", &Job::demands)
      .def("reserve", &Job::reserve)
      .def("run_into", &Job::run_into)
      .def("start", &Job::start)
      .def("live", &Job::live)
      .def("now", &Job::now)
      .def("view", &Job::view)
      .def("advance", &Job::advance)
      .def("step", &Job::step)
      .def("decide", &Job::decide)
      .def("release", &Job::release)
      .def("happen", &Job::happen)
      .def("finish", &Job::finish)
      .def("save", &Job::save)
      .def("close", &Job::close);
}

}  // namespace anchorsim::python
