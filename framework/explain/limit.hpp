// Names what limits a site: the thing that its demands waited for most.
#pragma once

#include "anchorsim/framework/explain/diary.hpp"
#include "anchorsim/framework/explain/explanation.hpp"
#include "anchorsim/framework/explain/subject.hpp"

namespace anchorsim::explain {

/// `explanation` must have its holds, demands and stations.
SiteLimit find_limit(const Subject& subject, std::span<const VehicleDiary> diaries,
                     const Explanation& explanation);

}  // namespace anchorsim::explain
