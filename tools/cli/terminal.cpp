#include "cli/terminal.hpp"

namespace anchorsim::cli {

void Terminal::warn(const Message& message) {
  bar_.clear();
  print_note("warning: " + message.spelled(as_flag));
}

void Terminal::note(const Message& message) {
  bar_.clear();
  print_note(message.spelled(as_flag));
}

void Terminal::progress(std::string_view stage, std::size_t done, std::size_t total) {
  bar_.update(stage, done, total);
}

bool Terminal::interrupted() {
  if (!interrupt_) interrupt_.emplace();
  return DeferredInterrupt::noted();
}

}  // namespace anchorsim::cli
