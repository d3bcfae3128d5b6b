// Each function here reads a request, calls framework/api, and returns the result's JSON.
#include <fmt/format.h>

#include "anchorsim/framework/api/check.hpp"
#include "anchorsim/framework/api/compare.hpp"
#include "anchorsim/framework/api/explain.hpp"
#include "anchorsim/framework/api/report.hpp"
#include "anchorsim/framework/api/sweep.hpp"
#include "anchorsim/framework/api/verify.hpp"
#include "bindings.hpp"

namespace anchorsim::python {
namespace {

/// Binds a command, which is given the request to read and the Call to carry it out with.
template <class Command>
void bind_command(py::module_& module, const char* name, Command command) {
  module.def(name, [command](py::handle listener, const py::dict& request) {
    Call call(listener);
    RequestReader given(call, listener, request);
    return command(given, call);
  });
}

py::tuple run_command(RequestReader& given, Call& call) {
  api::RunRequest request = read_run_request(given);
  py::object temporary_output;
  given.read("temporary_output", temporary_output);
  request.temporary_output = [&] {
    std::string file;
    call.with_lock([&] { file = temporary_output().cast<std::string>(); });
    return file;
  };
  std::unique_ptr<api::RunResult> result;
  call.carry_out(given.finish(), [&] {
    result = std::make_unique<api::RunResult>(api::run(request, call));
    warn_if_unsafe(*result, call);
    api::write_report(*result, call);
  });
  return run_result_to_python(*result);
}

std::string check_command(RequestReader& given, Call& call) {
  api::CheckRequest request;
  given.read("scenario", request.file);
  given.read("set", request.settings);
  given.read("buffer", request.buffer);
  given.read("cell", request.cell);
  given.read("graph", request.graph);
  given.read_rules(request.rules);
  given.read("report", request.report);
  given.read("force", request.force);
  std::string json;
  call.carry_out(given.finish(), [&] {
    const api::CheckResult result = api::check(request, call);
    api::write_report(result, call);
    json = api::to_json(result);
  });
  return json;
}

void read_table_request(RequestReader& given, TableOptions& table) {
  given.read("date_format", table.date_format);
  given.read("time_format", table.time_format);
  given.read("time_zone", table.time_zone);
  given.read("encoding", table.encoding);
  given.read("decimal", table.decimal);
  given.read("sheet", table.sheet);
}

std::string verify_command(RequestReader& given, Call& call) {
  api::VerifyRequest request;
  given.read("file", request.file);
  given.read("scenario", request.scenario);
  given.read("set", request.settings);
  given.read("buffer", request.buffer);
  given.read("speed", request.speed);
  given.read("near_miss", request.near_miss);
  given.read("tolerance", request.tolerance);
  given.read("slack", request.slack);
  given.read("replications", request.replications);
  read_table_request(given, request.table);
  given.read("report", request.report);
  given.read("force", request.force);
  std::string json;
  call.carry_out(given.finish(), [&] {
    api::VerifyResult result = api::verify(request, call);
    api::write_report(result, call);
    json = api::to_json(result);
  });
  return json;
}

std::string explain_command(RequestReader& given, Call& call) {
  api::ExplainRequest request;
  given.read("file", request.file);
  given.read("demand", request.demand);
  given.read("warmup", request.warmup);
  given.read("scenario", request.timetable.scenario);
  given.read("set", request.timetable.settings);
  given.read("buffer", request.timetable.buffer);
  read_table_request(given, request.timetable.table);
  std::string json;
  call.carry_out(given.finish(), [&] { json = api::to_json(api::explain(request, call)); });
  return json;
}

/// A call that raises gives no warnings, so the reasons go into the error.
void raise_if_no_good_run(const api::SweepResult& result) {
  const std::string text =
      fmt::format("{}\n{}", api::no_good_run, fmt::join(result.failures, "\n"));
  if (result.status == api::SweepStatus::infeasible) throw InputError(text);
  if (result.status == api::SweepStatus::failed) {
    throw RuleError(Message(text).spelled(as_argument));
  }
}

std::string sweep_command(RequestReader& given, Call& call) {
  api::SweepRequest request;
  given.read("scenario", request.scenario);
  given.read("set", request.settings);
  given.read("vary", request.vary);
  given.read("target", request.targets);
  given.read("replications", request.replications);
  given.read("warmup", request.warmup);
  given.read("timeout", request.timeout);
  given.read_rules(request.rules);
  given.read("jobs", request.jobs);
  given.read("output", request.output);
  given.read("report", request.report);
  given.read("force", request.force);
  given.read("slurm", request.slurm);
  given.read("sbatch", request.sbatch);
  given.read("pack", request.pack);
  given.read("program", request.program);
  std::string json;
  call.carry_out(given.finish(), [&] {
    const api::SweepResult result = api::sweep(request, call);
    api::write_report(result, call);
    raise_if_no_good_run(result);
    json = api::to_json(result);
  });
  return json;
}

std::string compare_command(RequestReader& given, Call& call) {
  api::CompareRequest request;
  given.read("a", request.a);
  given.read("b", request.b);
  given.read("by", request.by);
  std::string json;
  call.carry_out(given.finish(), [&] { json = api::to_json(api::compare(request, call)); });
  return json;
}

void report_command(RequestReader& given, Call& call) {
  api::ReportRequest request;
  given.read("input", request.input);
  given.read("output", request.output);
  given.read("warmup", request.warmup);
  given.read("force", request.force);
  call.carry_out(given.finish(), [&] { api::report(request, call); });
}

}  // namespace

api::RunRequest read_run_request(RequestReader& given) {
  static RecentScenario recent;  // _calls.py lets only one thread simulate.
  api::RunRequest request{.recent = &recent};
  given.read("scenario", request.scenario);
  given.read("set", request.settings);
  given.read_rules(request.rules);
  given.read("warmup", request.warmup);
  given.read("replay", request.replay);
  given.read("output", request.output);
  given.read("report", request.report);
  given.read("force", request.force);
  return request;
}

void warn_if_unsafe(const api::RunResult& result, Call& call) {
  if (!result.audit.verdict.ok()) call.warn(describe(result.audit.verdict.violations));
}

py::tuple run_result_to_python(api::RunResult& result) {
  const py::str json(api::to_json(result));
  if (result.database) return py::make_tuple(json, result.warmup, py::none());
  RecordedRun log{std::move(result.scenario), std::move(result.recording), std::move(result.audit)};
  return py::make_tuple(json, result.warmup, std::move(log));
}

void bind_commands(py::module_& module) {
  py::class_<RecordedRun>(module, "Log")
      .def("save", [](const RecordedRun& log, py::handle listener, const std::string& file) {
        Call(listener).carry_out({}, [&] { log.save(file, false); });
      });
  bind_command(module, "run", run_command);
  bind_command(module, "check", check_command);
  bind_command(module, "verify", verify_command);
  bind_command(module, "explain", explain_command);
  bind_command(module, "sweep", sweep_command);
  bind_command(module, "compare", compare_command);
  bind_command(module, "report", report_command);
}

}  // namespace anchorsim::python
