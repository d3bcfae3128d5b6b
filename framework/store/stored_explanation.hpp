// The tables of a run database that hold its explanation.
#pragma once

#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/framework/store/database.hpp"
#include "anchorsim/framework/store/digest.hpp"

namespace anchorsim {

void store_explanation(const Metrics& metrics, Database& database, Digest& digest);

}  // namespace anchorsim
