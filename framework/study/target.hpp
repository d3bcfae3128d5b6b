// A bound that a fleet must keep, such as "service_time_p95 <= 600".
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/store/study_plan.hpp"

namespace anchorsim {

struct Target {
  std::string figure;
  bool at_most = true;  ///< Else at least.
  bool strict = false;  ///< The bound itself is not good enough.
  double bound = 0;

  /// Throws InputError unless the text bounds one of `figures`.
  static Target parse(std::string_view text, const std::vector<FigureName>& figures);

  bool allows(double value) const;
  std::string text() const;
};

}  // namespace anchorsim
