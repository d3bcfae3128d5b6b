// Printing: results on standard output, and notes and errors on standard error.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace anchorsim::cli {

/// `text` with each control character as a space, so that a name from a file can neither break the
/// line nor steer the terminal.
std::string one_line(std::string_view text);

/// Keeps line breaks, for the sake of a Python rule's traceback.
void print_error(std::string_view message);
void print_note(std::string_view message);

/// Prints rows of cells in columns, aligned to the left, on standard output.
void print_table(const std::vector<std::vector<std::string>>& rows);

void print_json(std::string_view document);

/// Prints a line on standard output, unless the file itself may have gone there.
void print_about_output(const std::filesystem::path& output, std::string_view text);

/// While one exists, standard output goes to standard error, so that what a plugin prints does not
/// spoil the result.
class DivertedOutput {
 public:
  DivertedOutput();
  ~DivertedOutput();
  DivertedOutput(const DivertedOutput&) = delete;
  DivertedOutput& operator=(const DivertedOutput&) = delete;

 private:
  int kept_;
};

/// "42.5 s", "3 min 20 s" or "2 h 05 min".
std::string duration_text(double seconds);

}  // namespace anchorsim::cli
