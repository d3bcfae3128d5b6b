// Turns bytes into UTF-8 text with ICU.
#include <unicode/ucnv.h>

#include <algorithm>
#include <regex>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// What a byte-order mark or an XML declaration names, or else `given`, or else UTF-8.
std::string encoding_of(const std::string& bytes, std::string_view given) {
  const std::string start = bytes.substr(0, 200);
  UErrorCode status = U_ZERO_ERROR;
  if (const char* marked = ucnv_detectUnicodeSignature(
          start.data(), static_cast<std::int32_t>(start.size()), nullptr, &status)) {
    return marked;
  }
  // A declaration that can be read a byte at a time is not in UTF-16, whatever it says.
  std::smatch declared;
  if (start.starts_with("<?xml") &&
      std::regex_search(
          start, declared,
          std::regex(R"(^[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+))", std::regex::icase))) {
    return declared[1];
  }
  return given.empty() ? "UTF-8" : std::string(given);
}

/// Bytes that do not decode become one of the characters that is_garbled() looks for.
std::string to_utf8(const std::string& bytes, const std::string& encoding, std::string_view name) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer converter(ucnv_open(encoding.c_str(), &status));
  if (U_FAILURE(status) != 0) {
    fail_at(name, 0,
            "the encoding " + in_quotes(encoding) +
                " is not known; it is a name such as windows-1252, gbk or shift_jis");
  }
  std::string text(bytes.size(), '\0');
  do {
    status = U_ZERO_ERROR;
    text.resize(ucnv_toAlgorithmic(UCNV_UTF8, converter.getAlias(), text.data(),
                                   static_cast<std::int32_t>(text.size()), bytes.data(),
                                   static_cast<std::int32_t>(bytes.size()), &status));
  } while (status == U_BUFFER_OVERFLOW_ERROR);
  if (U_FAILURE(status) != 0) fail_at(name, 0, "cannot be read as " + encoding);
  return text;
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

std::string decode_text(const std::string& bytes, std::string_view name,
                        std::string_view encoding) {
  std::string text = to_utf8(bytes, encoding_of(bytes, encoding), name);
  if (const std::size_t nul = text.find('\0'); nul != std::string::npos) {
    const std::string_view before = std::string_view(text).substr(0, nul);
    fail_at(name, 0,
            "is not text: line " + std::to_string(std::ranges::count(before, '\n') + 1) +
                " has a NUL character; if it is UTF-16 with no byte-order mark, save it as UTF-8, "
                "or give a table's encoding as utf-16le");
  }
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::size_t start = 0;
  while (std::string_view(text).substr(start).starts_with(byte_order_mark)) {
    start += byte_order_mark.size();
  }
  text.erase(0, start);
  text.erase(text.find_last_not_of('\x1A') + 1);  // The end-of-file mark of old Windows tools.
  unify_line_endings(text);
  drop_code_fence(text);
  return text;
}

bool is_garbled(std::string_view text) {
  return text.find("\uFFFD") != std::string_view::npos ||
         text.find('\x1A') != std::string_view::npos;
}

std::string why_garbled(std::string_view text, std::string_view setting) {
  const std::string other = setting.empty() ? ""
                                            : ", or set " + std::string(setting) +
                                                  " to its encoding, such as windows-1252 or gbk";
  return in_quotes(text) + " has bytes that do not decode; save the file as UTF-8" + other;
}

}  // namespace anchorsim
