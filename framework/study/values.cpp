#include "anchorsim/framework/study/values.hpp"

#include <fmt/core.h>

#include <cmath>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/store/study_plan.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// The position of the quote that closes the one at `open`, as YAML reads it, or npos.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  const char quote = text[open];
  for (std::size_t i = open + 1; i < text.size(); ++i) {
    const bool escape = quote == '"' ? text[i] == '\\' : text.substr(i).starts_with("''");
    if (escape) {
      ++i;
    } else if (text[i] == quote) {
      return i;
    }
  }
  return std::string_view::npos;
}

/// As in YAML, quotes and brackets are special only where a value starts, so that a file may be
/// called `Bob's "new" map (1).yaml`. Returns npos if one of them is never closed.
std::size_t first_value_end(std::string_view text) {
  std::size_t depth = 0;
  bool at_start = true;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    if (letter == ',' && depth == 0) return i;
    if (at_start && (letter == '"' || letter == '\'')) {
      i = closing_quote(text, i);
      if (i == std::string_view::npos) return i;
    }
    const bool opens = (letter == '[' || letter == '{') && (at_start || depth > 0);
    if (opens) ++depth;
    if ((letter == ']' || letter == '}') && depth > 0) --depth;
    if (letter != ' ') at_start = opens || (depth > 0 && (letter == ',' || letter == ':'));
  }
  return depth == 0 ? text.size() : std::string_view::npos;
}

/// Appends the value, or each number of it if it is a range.
void append_values(std::string_view value, std::string_view place, std::vector<std::string>& out) {
  const std::size_t dots = value.find("..");
  const auto first = parse_number(trimmed(value.substr(0, dots)));
  if (dots == std::string_view::npos || !first || value.find('/') != std::string_view::npos) {
    out.emplace_back(value);
    return;
  }
  const auto refuse = [&](std::string_view why) {
    fail_at(place, 0, fmt::format("the range {} {}", in_quotes(value), why));
  };
  const std::string_view rest = value.substr(dots + 2);
  const std::size_t colon = rest.find(':');
  const bool has_step = colon != std::string_view::npos;
  const double last = parse_number(trimmed(rest.substr(0, colon))).value_or(NAN);
  const double step = has_step ? parse_number(trimmed(rest.substr(colon + 1))).value_or(NAN) : 1;
  if (std::isnan(last + step) || rest.starts_with('.')) {
    refuse("must be FIRST..LAST or FIRST..LAST:STEP");
  }
  if (last < *first || step <= 0) refuse("must go upward");
  if (!has_step && (std::floor(*first) != *first || std::floor(last) != last)) {
    refuse("needs a step, as in 0.5..2:0.25");
  }
  const double steps = std::floor((last - *first) / step + 1e-9);
  if (steps + double(out.size()) >= StudyPlan::max_variants) {
    refuse(fmt::format("has too many values: a study has at most {}", StudyPlan::max_variants));
  }
  for (int i = 0; i <= static_cast<int>(steps); ++i) {
    // Fifteen digits hide the rounding that would make 0.1 + 0.2 look like a value of its own.
    out.push_back(fmt::format("{:.15g}", *first + i * step));
  }
}

}  // namespace

std::vector<std::string> split_values(std::string_view text, std::string_view place) {
  std::vector<std::string> values;
  while (true) {
    const std::size_t end = first_value_end(text);
    if (end == std::string_view::npos) {
      fail_at(place, 0, "a quote or bracket is not closed in " + in_quotes(text));
    }
    const std::string_view value = trimmed(text.substr(0, end));
    if (value.empty()) fail_at(place, 0, "a value is empty");
    append_values(value, place, values);
    if (end == text.size()) return values;
    text.remove_prefix(end + 1);
  }
}

}  // namespace anchorsim
