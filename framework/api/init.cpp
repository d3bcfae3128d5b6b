#include "anchorsim/framework/api/init.hpp"

#include <fmt/core.h>

#include <cmath>

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/scenario/starter.hpp"

namespace anchorsim::api {
namespace {

InitResult write_schema(const InitRequest& request) {
  if (!request.layout.empty() || request.buffer || !request.fleets.empty()) {
    throw InputError(fmt::format("{} takes no layout, no {} and no {}", Message::option("schema"),
                                 Message::option("fleet"), Message::option("buffer")));
  }
  const std::filesystem::path output =
      request.output.empty() ? "scenario.schema.json" : request.output;
  write_file(output, scenario_schema(), request.force);
  return {output};
}

void check_starter_request(const InitRequest& request, const std::filesystem::path& output) {
  const double buffer = request.buffer.value_or(1);
  if (std::isnan(buffer) || buffer <= 0 || buffer > 1000) {
    throw InputError(Message::option("buffer") + " must be above 0 and at most 1000");
  }
  if (request.fleets.size() > Fleet::max_classes) {
    throw InputError(fmt::format("{} may be given at most {} times", Message::option("fleet"),
                                 Fleet::max_classes));
  }
  std::error_code ignored;
  for (const std::filesystem::path& fleet : request.fleets) {
    if (!equivalent(fleet, output, ignored)) continue;
    fail_at(output.string(), 0, "is a fleet configuration; write the scenario to another file");
  }
  if (request.layout.empty()) return;
  if (!exists(request.layout, ignored)) {
    fail_at(request.layout.string(), 0,
            "no such layout file; to name the scenario to write, use " + Message::option("output"));
  }
  if (equivalent(request.layout, output, ignored)) {
    fail_at(output.string(), 0, "is the layout itself; write the scenario to another file");
  }
}

}  // namespace

InitResult init(const InitRequest& request, Observer& observer) {
  if (request.schema) return write_schema(request);
  const std::filesystem::path output = request.output.empty() ? "scenario.yaml" : request.output;
  check_starter_request(request, output);
  const Starter starter = starter_scenario({.layout = request.layout,
                                            .folder = output.parent_path(),
                                            .fleets = request.fleets,
                                            .buffer = request.buffer,
                                            .rules = [] { return load_rules({})->make({}); }});
  write_file(output, starter.text, request.force);
  observer.warn_of_each(starter.warnings);
  return {output};
}

}  // namespace anchorsim::api
