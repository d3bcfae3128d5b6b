// Does runs in processes of their own, so that one that crashes takes no other with it.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "anchorsim/framework/store/background.hpp"
#include "anchorsim/framework/study/result_file.hpp"
#include "anchorsim/planner/registry.hpp"

namespace anchorsim {

/// Called every few milliseconds while runs are under way. False, or an exception, stops them.
using Watcher = std::function<bool()>;

/// Forks up to `jobs` workers, which take the runs in order and append each result to `results`. A
/// run whose worker dies is tried once more, and then recorded as crashed. One that outlasts the
/// plan's timeout is stopped, and recorded as failed. No worker outlives the
/// call, or this process.
void work_through(const StudyPlan& plan, const Registry& registry,
                  const std::vector<RunIndex>& runs, std::size_t jobs, const ResultWriter& results,
                  const Watcher& watcher);

}  // namespace anchorsim
