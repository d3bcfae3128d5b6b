// Text as it comes from users: reading it, decoding it, and taking numbers from it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

constexpr std::size_t max_file_bytes = std::size_t{512} << 20U;

/// The whole of a file or pipe. Throws InputError if it cannot be read or is over `limit` bytes.
std::string read_bytes(const std::filesystem::path& file, std::size_t limit = max_file_bytes);

/// The text in UTF-8, with no byte-order mark and every line ending as "\n". The bytes are in the
/// encoding that they name themselves, else in `encoding`, else in UTF-8. Those that do not decode
/// are marked for is_garbled(). Throws InputError, citing `name`, for what is not text.
std::string decode_text(const std::string& bytes, std::string_view name,
                        std::string_view encoding = {});

/// Whether some bytes of this part of a text did not decode. A reader asks of each part that it
/// uses.
bool is_garbled(std::string_view text);
/// The message for such a part. `setting` is how the user names the file's encoding, if they can.
std::string why_garbled(std::string_view text, std::string_view setting = {});

/// read_bytes, then decode_text.
std::string read_text(const std::filesystem::path& file, std::size_t limit = max_file_bytes);

/// "file:line". Line 0 is left out, and so is any line of a MemoryFile, which nobody can look at.
std::string place_in_file(std::string_view file, std::size_t line);

/// Throws InputError as "file:line: message", by place_in_file.
[[noreturn]] void fail_at(std::string_view file, std::size_t line, std::string_view message);

/// Without the white space at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);
/// With the ASCII letters in lower case.
std::string lower_case(std::string_view text);
/// The pieces between any of `separators`, leaving out the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = " \t");
/// Removes the first line from `text`, and returns it without its "\n".
std::string_view take_line(std::string_view& text);

/// The finite number that is the whole of `text`, with "." for its decimal mark, in any locale.
std::optional<double> parse_number(std::string_view text);
/// The whole number that is the whole of `text`.
std::optional<std::int64_t> parse_integer(std::string_view text);

}  // namespace anchorsim
