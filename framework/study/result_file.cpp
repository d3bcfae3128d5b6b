#include "anchorsim/framework/study/result_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/study/identity.hpp"

// A line is "DIGEST RUN SECONDS ok FIGURE... [@ STATION]" or "DIGEST RUN SECONDS STATUS REASON".
// The digest is of the rest of the line. An absent figure is "-", and a line break in a reason is
// "\r".

namespace anchorsim {
namespace {

std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find(' '));
  text.remove_prefix(std::min(word.size() + 1, text.size()));
  return word;
}

std::optional<FinishedRun> parse_result(std::string_view line) {
  const std::string_view digest = take_word(line);
  if (digest != digest_of(line)) return std::nullopt;
  const auto run = parse_integer(take_word(line));
  const auto seconds = parse_number(take_word(line));
  const auto status = run_status_named(take_word(line));
  if (!run || !seconds || !status) return std::nullopt;

  RunRecord record{*status};
  if (*status == RunStatus::ok) {
    while (!line.empty() && !line.starts_with("@ "))
      record.figures.push_back(parse_number(take_word(line)));
    take_word(line);
    record.limiting_station = line;
  } else {
    record.reason = line;
    std::replace(record.reason.begin(), record.reason.end(), '\r', '\n');
  }
  return FinishedRun{static_cast<RunIndex>(*run), std::move(record), *seconds};
}

}  // namespace

ResultWriter::ResultWriter(const std::filesystem::path& file)
    : name_(file),
      descriptor_(open(file.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) throw std::system_error(errno, std::generic_category(), name_);
}

ResultWriter::~ResultWriter() { close(descriptor_); }

void ResultWriter::append(const FinishedRun& finished) const {
  const RunRecord& record = finished.record;
  std::string text =
      fmt::format("{} {} {}", finished.run, finished.seconds, name_of(record.status));
  for (const std::optional<double>& figure : record.figures) {
    text += figure ? fmt::format(" {}", *figure) : " -";
  }
  if (!record.limiting_station.empty()) text += " @ " + record.limiting_station;
  if (record.status != RunStatus::ok) text += ' ' + record.reason;
  std::replace(text.begin(), text.end(), '\n', '\r');

  // One write, so that lines do not mingle. It opens a new line in case the last was cut short.
  const std::string line = fmt::format("\n{} {}\n", digest_of(text), text);
  const ssize_t written = write(descriptor_, line.data(), line.size());
  if (written != std::ssize(line)) {
    throw std::system_error(written < 0 ? errno : ENOSPC, std::generic_category(), name_);
  }
}

std::vector<FinishedRun> read_results(const std::filesystem::path& file, std::size_t& offset) {
  std::vector<FinishedRun> runs;
  std::ifstream in(file, std::ios::binary);
  in.seekg(static_cast<std::streamoff>(offset));
  for (std::string line; std::getline(in, line) && !in.eof();) {
    offset += line.size() + 1;
    if (auto finished = parse_result(line)) runs.push_back(std::move(*finished));
  }
  return runs;
}

}  // namespace anchorsim
