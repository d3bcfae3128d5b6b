#include "anchorsim/framework/store/study_plan.hpp"

#include <array>

namespace anchorsim {
namespace {

constexpr std::array<std::string_view, 5> run_status_names{"ok", "infeasible", "unsafe", "failed",
                                                           "crashed"};

}  // namespace

std::string_view name_of(RunStatus status) {
  return run_status_names.at(static_cast<std::size_t>(status));
}

std::optional<RunStatus> run_status_named(std::string_view name) {
  for (std::size_t i = 0; i < run_status_names.size(); ++i) {
    if (run_status_names[i] == name) return static_cast<RunStatus>(i);
  }
  return std::nullopt;
}

}  // namespace anchorsim
