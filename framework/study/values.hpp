// The values that a key takes in a study, as users write them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

/// Splits "a,b,c" at the commas that are not in brackets or in a quoted value, and spells out each
/// range, such as "4..20" or "0.5..2:0.25". Throws InputError, citing `place`.
std::vector<std::string> split_values(std::string_view text, std::string_view place);

}  // namespace anchorsim
