// The page with its script and style, in two parts. The build makes them from web/.
#pragma once

#include <string_view>

namespace anchorsim::report {

extern const std::string_view before_data;
extern const std::string_view after_data;

}  // namespace anchorsim::report
