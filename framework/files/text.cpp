#include "anchorsim/framework/files/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <fstream>
#include <system_error>

#include "anchorsim/framework/files/memory_file.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

template <class Number>
std::optional<Number> parse_all_of(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file, std::size_t limit) {
  const auto refuse_size = [&] {
    fail_at(file.string(), 0, fmt::format("is larger than the limit of {} MB", limit >> 20U));
  };
  if (const std::string* const bytes = MemoryFile::find(file)) {
    if (bytes->size() > limit) refuse_size();
    return *bytes;
  }
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  const bool has_size = !error;
  if (!has_size && std::filesystem::is_directory(file, error)) {
    fail_at(file.string(), 0, "is a folder, not a file");
  }
  std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    fail_at(file.string(), 0, "cannot be read: " + std::generic_category().message(errno));
  }
  std::string bytes;
  if (has_size) {
    if (size > limit) refuse_size();
    bytes.reserve(size);
  }
  std::array<char, 1U << 16U> block;
  while (stream.read(block.data(), block.size()) || stream.gcount() > 0) {
    const auto count = static_cast<std::size_t>(stream.gcount());
    if (bytes.size() + count > limit) refuse_size();
    bytes.append(block.data(), count);
  }
  if (stream.bad()) fail_at(file.string(), 0, "cannot be read to its end");
  return bytes;
}

std::string read_text(const std::filesystem::path& file, std::size_t limit) {
  return decode_text(read_bytes(file, limit), file.string());
}

std::string place_in_file(std::string_view file, std::size_t line) {
  const bool has_line = line > 0 && MemoryFile::find(file) == nullptr;
  return has_line ? fmt::format("{}:{}", file, line) : std::string(file);
}

void fail_at(std::string_view file, std::size_t line, std::string_view message) {
  std::string text = fmt::format("{}: {}", place_in_file(file, line), message);
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, '?');
  throw InputError(text);
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  const auto is_space = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty()) {
    if (is_space(text.front())) {
      text.remove_prefix(1);
    } else if (is_space(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else {
      break;
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (end > 0) pieces.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::optional<double> parse_number(std::string_view text) {
  const std::optional<double> value = parse_all_of<double>(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  return parse_all_of<std::int64_t>(text);
}

}  // namespace anchorsim
