#include "cli/command.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "anchorsim/framework/tables/table.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::cli {
namespace {

template <class Number>
Number number_argument(const std::string& text, const std::string& names, const char* kind) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(static_cast<double>(value))) {
    throw InputError(fmt::format("{}: {} is not {}", names, in_quotes(text), kind));
  }
  return value;
}

std::filesystem::path path_argument(const std::string& text, const std::string& names) {
  if (text.empty()) throw InputError(names + ": the file name is empty");
  return text;
}

Option& add_parameter(Syntax& syntax, const std::string& names, const std::string& value_name,
                      const std::string& help, Option::Kind kind,
                      std::function<void(const std::string&)> take) {
  syntax.parameters.push_back({names, value_name, help, kind, false, std::move(take)});
  return syntax.parameters.back();
}

}  // namespace

Option& Syntax::argument(Text value_name, Path& value, Text help) {
  Option& parameter = option(value_name, "", value, help);
  parameter.required = true;
  return parameter;
}

Option& Syntax::flag(Text names, bool& value, Text help) {
  return add_parameter(*this, names, "", help, Option::Kind::flag,
                       [&value](Text) { value = true; });
}

Option& Syntax::option(Text names, Text value_name, std::string& value, Text help) {
  return add_parameter(*this, names, value_name, help, Option::Kind::single,
                       [&value](Text text) { value = text; });
}

Option& Syntax::option(Text names, Text value_name, Path& value, Text help) {
  return add_parameter(*this, names, value_name, help, Option::Kind::single,
                       [&value, names](Text text) { value = path_argument(text, names); });
}

Option& Syntax::option(Text names, Text value_name, std::optional<double>& value, Text help) {
  return add_parameter(
      *this, names, value_name, help, Option::Kind::single,
      [&value, names](Text text) { value = number_argument<double>(text, names, "a number"); });
}

Option& Syntax::option(Text names, Text value_name, std::optional<std::size_t>& value, Text help) {
  return add_parameter(
      *this, names, value_name, help, Option::Kind::single, [&value, names](Text text) {
        value = number_argument<std::size_t>(text, names, "a whole number, 0 or more");
      });
}

Option& Syntax::option(Text names, Text value_name, std::vector<std::string>& values, Text help) {
  return add_parameter(*this, names, value_name, help, Option::Kind::repeated,
                       [&values](Text text) { values.push_back(text); });
}

Option& Syntax::option(Text names, Text value_name, std::vector<Path>& values, Text help) {
  return add_parameter(
      *this, names, value_name, help, Option::Kind::repeated,
      [&values, names](Text text) { values.push_back(path_argument(text, names)); });
}

void Syntax::json(bool& value) { flag("--json", value, "Print the result as one JSON document"); }

void Syntax::report(Path& value) {
  option("--report", "OUT.html", value, "Write an HTML report to this file");
}

void Syntax::force(bool& value) { flag("--force", value, "Replace an existing output"); }

void Syntax::settings(std::vector<std::string>& values) {
  option("--set", "KEY=VALUE", values, "Override a scenario key, as in fleet.count=8; may repeat");
}

void Syntax::table(TableOptions& values) {
  option("--date-format", "FORMAT", values.date_format,
         "The order of day and month in a table's dates, as DD/MM/YYYY");
  option("--time-format", "FORMAT", values.time_format,
         "What a number in a column of times is: seconds, day_numbers, YYYYMMDD, HHMM, HHMMSS or "
         "HH.MM");
  option("--time-zone", "ZONE", values.time_zone,
         "Where a table's dates were written, as Europe/Berlin");
  option("--encoding", "NAME", values.encoding,
         "The encoding of a table that is not Unicode, as windows-1252");
  option("--decimal", "MARK", values.decimal, "A table's decimal mark: . or ,");
  option("--sheet", "NAME", values.sheet, "The sheet of a workbook to read");
}

void Syntax::plugins(std::vector<Path>& values) {
  option("--plugin", "FILE", values, "Load rules from a .so or .py file; may repeat");
}

}  // namespace anchorsim::cli
