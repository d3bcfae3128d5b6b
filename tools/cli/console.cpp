#include "cli/console.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace anchorsim::cli {
namespace {

/// Counts characters, not bytes.
std::size_t printed_width(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80;
  });
}

}  // namespace

std::string one_line(std::string_view text) {
  std::string line(text);
  std::replace_if(
      line.begin(), line.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  line.erase(line.find_last_not_of(' ') + 1);
  return line;
}

// These must not throw when standard error is closed, as fmt::print would.
void print_error(std::string_view message) {
  std::fputs("error: ", stderr);
  do {
    const std::size_t end = std::min(message.find('\n'), message.size());
    std::fprintf(stderr, "%s\n", one_line(message.substr(0, end)).c_str());
    message.remove_prefix(std::min(end + 1, message.size()));
  } while (!message.empty());
}

void print_note(std::string_view message) {
  std::fprintf(stderr, "%s\n", one_line(message).c_str());
}

void print_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    // A row's last cell may run on: nothing has to line up after it.
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      widths[i] = std::max(widths[i], printed_width(row[i]));
    }
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line += row[i];
      if (i + 1 < row.size()) line.append(widths[i] - printed_width(row[i]) + 2, ' ');
    }
    fmt::print("{}\n", one_line(line));
  }
}

void print_json(std::string_view document) { fmt::print("{}\n", document); }

void print_about_output(const std::filesystem::path& output, std::string_view text) {
  if (is_regular_file(symlink_status(output))) fmt::print("{}\n", text);
}

DivertedOutput::DivertedOutput() : kept_(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3)) {
  std::fflush(stdout);
  if (kept_ >= 0) dup2(STDERR_FILENO, STDOUT_FILENO);
}

DivertedOutput::~DivertedOutput() {
  if (kept_ < 0) return;
  std::fflush(stdout);
  dup2(kept_, STDOUT_FILENO);
  close(kept_);
}

std::string duration_text(double seconds) {
  if (seconds < 59.95) return fmt::format("{:.1f} s", seconds);
  const long long whole = std::llround(seconds);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  const long long minutes = std::llround(seconds / 60);
  return fmt::format("{} h {:02} min", minutes / 60, minutes % 60);
}

}  // namespace anchorsim::cli
