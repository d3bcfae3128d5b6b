// Pieces of messages: names in quotes, counts, and guesses at a name that was not found.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

/// `text` in double quotes, on one line and cut to a readable length.
std::string in_quotes(std::string_view text);

/// "1 anchor" or "2 anchors".
std::string count_of(std::size_t count, std::string_view noun);

/// `"a", "b" and "c"`, or where that would be more than one too many, `"a", "b", "c" and 36 more`.
std::string first_few(const std::vector<std::string>& names, std::size_t few = 3);

/// `; did you mean "nearest"?` for the known name most like `word`, or "" if none is close.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& known);

}  // namespace anchorsim
