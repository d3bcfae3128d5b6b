#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <iostream>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"

namespace anchorsim::cli {
namespace {

constexpr const char* program_summary =
    "anchorsim simulates a warehouse's vehicle fleet, and proves each run free of collisions.";
constexpr const char* program_footer =
    "Run \"anchorsim COMMAND --help\" for a command's options and examples.\n"
    "Exit codes: 0 done, 1 a check found a fault, 2 bad input or usage, 3 any other failure.\n";

void declare_parameter(CLI::App& app, const Option& parameter) {
  if (parameter.kind == Option::Kind::flag) {
    app.add_flag_callback(
        parameter.names, [&parameter] { parameter.take(""); }, parameter.help);
    return;
  }
  const auto take_all = [&parameter](const CLI::results_t& values) {
    for (const std::string& value : values) parameter.take(value);
    return true;
  };
  CLI::Option* option = app.add_option(parameter.names, take_all, parameter.help);
  option->type_name(parameter.value_name)->required(parameter.required);
  if (parameter.kind == Option::Kind::repeated) option->take_all();
}

void declare_command(CLI::App& program, const Syntax& syntax) {
  CLI::App* app = program.add_subcommand(syntax.name, syntax.summary);
  app->group(syntax.hidden ? "" : "Commands");
  app->allow_extras();
  for (const Option& parameter : syntax.parameters) declare_parameter(*app, parameter);
  std::string footer = syntax.examples.empty() ? "" : "Examples:\n";
  std::istringstream examples(syntax.examples);
  for (std::string line; std::getline(examples, line);) footer.append("  ").append(line) += '\n';
  app->footer(footer);
}

/// Words that fit nowhere come before CLI11's own complaints, which often follow from them.
void refuse_extra_words(const CLI::App& app) {
  for (const std::string& word : app.remaining()) {
    if (word == "--") continue;
    if (!word.starts_with('-')) {
      throw InputError("unexpected argument " + in_quotes(word) + "; see \"anchorsim " +
                       app.get_name() + " --help\"");
    }
    std::vector<std::string> known;
    for (const CLI::Option* option : app.get_options()) {
      for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
    }
    const std::string name = word.substr(0, word.find('='));
    throw InputError("unknown option " + in_quotes(name) + did_you_mean(name, known));
  }
}

void refuse_unknown_command(const std::string& word, const std::vector<Syntax>& syntaxes) {
  if (word == "-h" || word == "--help" || word == "--version") return;
  std::vector<std::string> known;
  for (const Syntax& syntax : syntaxes) {
    if (syntax.name == word) return;
    if (!syntax.hidden) known.push_back(syntax.name);
  }
  const std::string guess = did_you_mean(word, known);
  throw InputError(in_quotes(word) + " is not a command" +
                   (guess.empty() ? "; see \"anchorsim --help\"" : guess));
}

std::vector<std::unique_ptr<Command>> all_commands(const std::vector<std::string>& program) {
  std::vector<std::unique_ptr<Command>> commands;
  commands.push_back(init_command());
  commands.push_back(check_command());
  commands.push_back(run_command());
  commands.push_back(verify_command());
  commands.push_back(explain_command());
  commands.push_back(report_command());
  commands.push_back(export_command());
  commands.push_back(sweep_command(program));
  commands.push_back(sweep_task_command());
  commands.push_back(compare_command());
  commands.push_back(convert_command());
  commands.push_back(plugins_command());
  return commands;
}

Exit execute(const std::vector<std::unique_ptr<Command>>& commands,
             std::vector<std::string> words) {
  CLI::App program(program_summary, "anchorsim");
  program.set_help_flag("-h,--help", "Print this help");
  program.set_version_flag("--version", "anchorsim " ANCHORSIM_VERSION, "Print the version");
  program.require_subcommand(1);
  program.footer(program_footer);
  program.get_formatter()->label("SUBCOMMAND", "COMMAND");
  program.get_formatter()->label("Positionals", "Arguments");
  program.get_formatter()->label("REQUIRED", "(required)");
  std::vector<Syntax> syntaxes(commands.size());
  for (std::size_t i = 0; i < commands.size(); ++i) {
    commands[i]->declare(syntaxes[i]);
    declare_command(program, syntaxes[i]);
  }

  if (words.empty()) {
    std::cerr << program.help();
    return Exit::bad_input;
  }
  if (words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  const std::string name = words.front();
  refuse_unknown_command(name, syntaxes);
  std::reverse(words.begin(), words.end());  // CLI11 takes them from the back.
  try {
    program.parse(words);
  } catch (const CLI::Success& request) {
    program.exit(request);
    return Exit::done;
  } catch (const CLI::ParseError& error) {
    for (const CLI::App* app : program.get_subcommands()) refuse_extra_words(*app);
    throw InputError(std::string(error.what()) + "; see \"anchorsim " + name + " --help\"");
  }
  refuse_extra_words(*program.get_subcommand(name));
  std::size_t chosen = 0;
  while (syntaxes[chosen].name != name) ++chosen;
  return commands[chosen]->execute();
}

}  // namespace

Exit run_program(const std::vector<std::string>& program, const std::vector<std::string>& words) {
  end_tidily_on_signals();
  try {
    const Exit exit = execute(all_commands(program), words);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw std::runtime_error(std::string("cannot write the result: ") + std::strerror(errno));
    }
    return exit;
  } catch (const InputError& error) {
    print_error(error.message().spelled(as_flag));
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    print_error("out of memory");
  } catch (const std::exception& error) {
    print_error(error.what());
  } catch (...) {
    print_error("something that is not a std::exception was thrown");
  }
  return Exit::failed;
}

}  // namespace anchorsim::cli
