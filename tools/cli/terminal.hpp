// The api's observer for the command line: warnings, notes and a progress bar on standard error.
#pragma once

#include <optional>

#include "anchorsim/framework/api/observer.hpp"
#include "cli/console.hpp"
#include "cli/progress_bar.hpp"
#include "cli/signals.hpp"

namespace anchorsim::cli {

class Terminal final : public api::Observer {
 public:
  void warn(const Message& message) override;
  void note(const Message& message) override;
  void progress(std::string_view stage, std::size_t done, std::size_t total) override;
  /// From the first call on, Ctrl-C ends the program only when this object goes.
  bool interrupted() override;

 private:
  std::optional<DeferredInterrupt> interrupt_;
  ProgressBar bar_;
};

/// Calls a command that may run a plugin's code. What that prints does not spoil the result.
template <class Request, class Result>
Result call_with_plugins(Result (*command)(const Request&, api::Observer&),
                         const Request& request) {
  const DivertedOutput diverted;
  Terminal terminal;
  return command(request, terminal);
}

}  // namespace anchorsim::cli
