// Telling a text's encoding, and turning it into UTF-8 with the C library's iconv.
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <stdexcept>

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {
namespace {

/// Nothing if `bytes` is not valid in `encoding`.
std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw std::runtime_error(std::string("this system cannot decode ") + encoding);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 1U << 16U> block;
  char* in = bytes.data();
  for (std::size_t in_left = bytes.size(); in_left > 0;) {
    char* out = block.data();
    std::size_t out_left = block.size();
    const std::size_t result = iconv(converter.get(), &in, &in_left, &out, &out_left);
    if (result == static_cast<std::size_t>(-1) && errno != E2BIG) return std::nullopt;
    text.append(block.data(), out);
  }
  return text;
}

/// The encoding that a byte-order mark names, or that the zeros of ASCII letters give away.
const char* wide_encoding(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 4 && zeros[0] < zeros[1] / 4) return "UTF-16LE";
  if (zeros[0] > start.size() / 4 && zeros[1] < zeros[0] / 4) return "UTF-16BE";
  return nullptr;
}

/// The encoding that an XML declaration names, if this system knows it and it is no kind of
/// Unicode.
std::optional<std::string> declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return std::nullopt;
  const std::string declaration =
      lower_case(bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200)));
  const std::vector<std::string_view> words = split(declaration, " \t\r\n=\"'");
  const auto key = std::find(words.begin(), words.end(), "encoding");
  if (words.end() - key < 2 || key[1].starts_with("utf") ||
      key[1].find('/') != std::string_view::npos)
    return std::nullopt;
  std::string name(key[1]);
  iconv_t opened = iconv_open("UTF-8", name.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  iconv_close(opened);
  return name;
}

std::optional<std::string> in_utf8(std::string bytes) {
  if (const char* encoding = wide_encoding(bytes)) return to_utf8(bytes, encoding);
  const bool ascii =
      std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; });
  if (ascii) return bytes;
  if (std::optional<std::string> text = to_utf8(bytes, "UTF-8")) return text;
  return to_utf8(bytes, declared_encoding(bytes).value_or("WINDOWS-1252").c_str());
}

/// Takes "\r\n", "\r" and the "\r\r\n" of a file that was converted twice for one line ending.
void unify_line_endings(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    const std::string_view rest = std::string_view(text).substr(i);
    if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n")) continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

/// Empties the two lines of backticks round text that was copied from a chat or a manual.
void drop_code_fence(std::string& text) {
  const std::string_view inner = trimmed(text);
  if (!inner.starts_with("```") || !inner.ends_with("\n```")) return;
  const auto start = static_cast<std::size_t>(inner.data() - text.data());
  text.erase(start + inner.size() - 3);
  text.erase(start, text.find('\n', start) - start);
}

}  // namespace

std::string decode_text(std::string bytes, std::string_view name) {
  std::optional<std::string> text = in_utf8(std::move(bytes));
  if (!text) fail_at(name, 0, "is not text in UTF-8, UTF-16 or Windows-1252");
  if (const std::size_t nul = text->find('\0'); nul != std::string::npos) {
    const std::string_view before = std::string_view(*text).substr(0, nul);
    fail_at(name, 0,
            "is not text in UTF-8, UTF-16 or Windows-1252: line " +
                std::to_string(std::ranges::count(before, '\n') + 1) + " has a NUL character");
  }
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::size_t start = 0;
  while (std::string_view(*text).substr(start).starts_with(byte_order_mark)) {
    start += byte_order_mark.size();
  }
  text->erase(0, start);
  text->erase(text->find_last_not_of('\x1A') + 1);  // The end-of-file mark of old Windows tools.
  unify_line_endings(*text);
  drop_code_fence(*text);
  return std::move(*text);
}

}  // namespace anchorsim
