// A progress bar with the time left, on standard error if that is a terminal.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>

namespace anchorsim::cli {

class ProgressBar {
 public:
  ProgressBar();
  ~ProgressBar() { clear(); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  /// Cheap enough to call for every item. A new `stage` starts the estimate of time left afresh.
  void update(std::string_view stage, std::size_t done, std::size_t total);
  /// Frees the line for other text.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  bool terminal_;
  bool shown_ = false;
  std::string stage_;
  std::size_t done_at_start_ = 0;
  Clock::time_point start_;
  Clock::time_point next_draw_;
};

}  // namespace anchorsim::cli
