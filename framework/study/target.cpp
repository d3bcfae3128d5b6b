#include "anchorsim/framework/study/target.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

Target Target::parse(std::string_view text, const std::vector<FigureName>& figures) {
  const std::size_t sign = text.find_first_of("<>");
  Target target;
  std::optional<double> bound;
  if (sign != std::string_view::npos) {
    target.figure = trimmed(text.substr(0, sign));
    target.at_most = text[sign] == '<';
    target.strict = !text.substr(sign + 1).starts_with('=');
    bound = parse_number(trimmed(text.substr(sign + (target.strict ? 1 : 2))));
  }
  if (!bound) {
    throw InputError(fmt::format(
        "the target {} must be a metric, <= or >=, and a number, as in \"service_time_p95 <= 600\"",
        in_quotes(text)));
  }
  target.bound = *bound;

  std::vector<std::string> names;
  names.reserve(figures.size());
  for (const FigureName& figure : figures) names.push_back(figure.name);
  if (std::find(names.begin(), names.end(), target.figure) == names.end()) {
    throw InputError(fmt::format("the target names an unknown metric {}{}",
                                 in_quotes(target.figure), did_you_mean(target.figure, names)));
  }
  return target;
}

bool Target::allows(double value) const {
  return value == bound ? !strict : (value < bound) == at_most;
}

std::string Target::text() const {
  return fmt::format("{} {}{} {}", figure, at_most ? '<' : '>', strict ? "" : "=", bound);
}

}  // namespace anchorsim
