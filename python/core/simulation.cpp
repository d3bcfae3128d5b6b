// The compiled half of anchorsim.Simulation.
#include <memory>
#include <optional>
#include <tuple>

#include "anchorsim/framework/api/stepped_run.hpp"
#include "bindings.hpp"
#include "view.hpp"

namespace anchorsim::python {
namespace {

/// _calls.py sees to it that only one thread is in here, and that no rule is. Each method is given
/// the listener anew: to hold it could keep a Simulation alive that its script has dropped.
class BoundSteppedRun {
 public:
  BoundSteppedRun(py::handle listener, const py::dict& request) : call_(listener) {
    RequestReader given(call_, listener, request);
    api::RunRequest run = read_run_request(given);
    files_ = given.finish();
    call_.carry_out(files_,
                    [&] { run_ = std::make_unique<api::SteppedRun>(std::move(run), call_); });
  }

  /// On any other thread the engine is out of reach, and the run is left as it is.
  ~BoundSteppedRun() {
    if (!sim::SimGridEngine::allows_this_thread()) std::ignore = run_.release();
  }

  bool live() const { return run_ != nullptr; }
  double now() { return open_run().simulation().now().seconds(); }

  py::object view() {
    if (!loan_) loan_.emplace(open_run().simulation().view());
    return loan_->object();
  }

  void advance(py::handle listener, double until) {
    const Time time = open_run().time_ahead(until);
    stepping(listener, [&] { run_->simulation().advance(time); });
  }

  bool step(py::handle listener) {
    bool decided = false;
    stepping(listener, [&] { decided = run_->simulation().advance_to_decision(); });
    return decided;
  }

  py::list events() {
    py::list events;
    for (const api::DemandEvent& each : open_run().take_events()) {
      const auto number = [](auto id) { return id ? py::cast(index_of(*id)) : py::none(); };
      events.append(py::make_tuple(each.time.seconds(), each.kind, index_of(each.demand),
                                   text_of(each.id), number(each.vehicle), number(each.station)));
    }
    return events;
  }

  void decide(py::handle listener) {
    stepping(listener, [&] { run_->simulation().decide_now(); });
  }

  py::str add_demand(py::handle listener, const std::string& list) {
    std::string id;
    refusable(listener,
              [&] { id = run_->input().add_demand(Yaml::parse_argument(list, "release")); });
    return text_of(id);
  }

  void add_event(py::handle listener, const std::string& place, const std::string& document) {
    refusable(listener, [&] { run_->input().add_event(Yaml::parse_argument(document, place)); });
  }

  py::tuple finish(py::handle listener) {
    const api::SteppedRun& run = open_run();
    Call(listener).carry_out(files_, [&] { run.require_output(); });
    std::unique_ptr<api::RunResult> result;
    stepping(listener, [&] {
      result = std::make_unique<api::RunResult>(run_->finish());
      warn_if_unsafe(*result, call_);
    });
    close();
    return run_result_to_python(*result);
  }

  void close() {
    loan_.reset();
    run_.reset();
  }

 private:
  api::SteppedRun& open_run() {
    if (!run_) throw UsageError("this simulation is over");
    return *run_;
  }

  /// Any exception is the end of the simulation.
  void stepping(py::handle listener, const std::function<void()>& work) {
    open_run();
    loan_.reset();
    call_ = Call(listener);
    try {
      call_.carry_out({}, work);
    } catch (const std::exception&) {
      close();
      throw;
    }
  }

  /// The same, but the simulation goes on after an InputError.
  void refusable(py::handle listener, const std::function<void()>& work) {
    std::exception_ptr refusal;
    stepping(listener, [&] {
      try {
        work();
      } catch (const InputError&) {
        refusal = std::current_exception();
      }
    });
    if (refusal) std::rethrow_exception(refusal);
  }

  Call call_;  ///< The latest, and the run's observer.
  MemoryFiles files_;
  std::unique_ptr<api::SteppedRun> run_;
  std::optional<ViewLoan> loan_;
};

}  // namespace

void bind_stepped_run(py::module_& module) {
  py::class_<BoundSteppedRun>(module, "SteppedRun")
      .def(py::init<py::handle, const py::dict&>())
      .def("live", &BoundSteppedRun::live)
      .def("now", &BoundSteppedRun::now)
      .def("view", &BoundSteppedRun::view)
      .def("advance", &BoundSteppedRun::advance)
      .def("step", &BoundSteppedRun::step)
      .def("events", &BoundSteppedRun::events)
      .def("decide", &BoundSteppedRun::decide)
      .def("add_demand", &BoundSteppedRun::add_demand)
      .def("add_event", &BoundSteppedRun::add_event)
      .def("finish", &BoundSteppedRun::finish)
      .def("close", &BoundSteppedRun::close);
}

}  // namespace anchorsim::python
