// Spaces that YAML and JSON take for letters, as text copied from a web page has them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace anchorsim {

struct OddSpace {
  std::size_t line = 0;
  std::string message;
};

/// Whether an unquoted key or value has swallowed one that was meant to set it apart.
bool swallows_odd_space(std::string_view scalar, bool is_key);

/// The first in these lines that stands where a plain space would mean something: in an indent, or
/// beside punctuation.
std::optional<OddSpace> find_odd_space(std::string_view text, std::size_t first_line,
                                       std::size_t last_line);

}  // namespace anchorsim
