#include "cli/progress_bar.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "cli/console.hpp"

namespace anchorsim::cli {
namespace {

constexpr std::size_t bar_cells = 24;
constexpr std::chrono::milliseconds first_draw_delay(300);  // Quick commands show no bar at all.
constexpr std::chrono::milliseconds redraw_delay(100);

bool stderr_is_terminal() {
  const char* const kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

ProgressBar::ProgressBar()
    : terminal_(stderr_is_terminal()), next_draw_(Clock::now() + first_draw_delay) {}

void ProgressBar::update(std::string_view stage, std::size_t done, std::size_t total) {
  if (!terminal_ || total == 0) return;
  const Clock::time_point now = Clock::now();
  if (stage != stage_) {
    stage_ = stage;
    start_ = now;
    done_at_start_ = done;
  }
  if (now < next_draw_) return;
  next_draw_ = now + redraw_delay;

  done = std::min(done, total);
  const std::size_t filled = done * bar_cells / total;
  std::string line = fmt::format("{} [{}{}] {}/{}", stage, std::string(filled, '#'),
                                 std::string(bar_cells - filled, '.'), done, total);
  const double elapsed = std::chrono::duration<double>(now - start_).count();
  if (done > done_at_start_ && elapsed >= 1) {
    const double left = elapsed * double(total - done) / double(done - done_at_start_);
    line += fmt::format(", {} left", duration_text(left));
  }
  // A line that wrapped could not be drawn over.
  line.resize(std::min(line.size(), terminal_columns() - 1));
  std::fprintf(stderr, "\r%s\x1b[K", line.c_str());
  shown_ = true;
}

void ProgressBar::clear() {
  if (shown_) std::fputs("\r\x1b[K", stderr);
  shown_ = false;
}

}  // namespace anchorsim::cli
