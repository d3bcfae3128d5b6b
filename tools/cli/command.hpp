// What a command of the program is, and how it declares its arguments.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace anchorsim {
struct TableOptions;
}  // namespace anchorsim

namespace anchorsim::cli {

enum class Exit {
  done = 0,
  fault = 1,      ///< A check ran and found a fault.
  bad_input = 2,  ///< Also what an InputError gives.
  failed = 3,     ///< Also what any other exception gives.
};

/// One argument or option of a command.
struct Option {
  enum class Kind { flag, single, repeated };

  std::string names;       ///< "SCENARIO" for an argument, "-o,--output" for an option.
  std::string value_name;  ///< "FILE".
  std::string help;
  Kind kind = Kind::single;
  bool required = false;
  std::function<void(const std::string&)> take;  ///< Called for each value. May throw InputError.
};

/// How a command is called. Each method binds a variable, which is set before Command::execute.
/// Make an option compulsory with `syntax.option(...).required = true`.
struct Syntax {
  std::string name;
  std::string summary;   ///< One line, for the list of commands.
  std::string examples;  ///< Shown at the end of the command's help, one call a line.
  bool hidden = false;   ///< For the program's own use: left out of the help.
  std::vector<Option> parameters;

  using Path = std::filesystem::path;
  using Text = const std::string&;

  /// A positional argument, compulsory unless `required` is cleared.
  Option& argument(Text value_name, Path& value, Text help);
  Option& flag(Text names, bool& value, Text help);
  Option& option(Text names, Text value_name, std::string& value, Text help);
  /// `value` stays empty if the option is absent: an empty file name is refused.
  Option& option(Text names, Text value_name, Path& value, Text help);
  /// A finite number.
  Option& option(Text names, Text value_name, std::optional<double>& value, Text help);
  /// A whole number, 0 or more.
  Option& option(Text names, Text value_name, std::optional<std::size_t>& value, Text help);
  /// These two may repeat, with one value each time.
  Option& option(Text names, Text value_name, std::vector<std::string>& values, Text help);
  Option& option(Text names, Text value_name, std::vector<Path>& values, Text help);

  // The flags that mean the same in every command.
  void json(bool& value);
  void report(Path& value);
  void force(bool& value);
  void settings(std::vector<std::string>& values);
  void plugins(std::vector<Path>& values);
  void table(TableOptions& values);
};

class Command {
 public:
  virtual ~Command() = default;
  virtual void declare(Syntax& syntax) = 0;
  /// Calls framework/api, and presents the result.
  /// Results go to standard output; warnings and progress to standard error. Errors are thrown.
  virtual Exit execute() = 0;
};

}  // namespace anchorsim::cli
