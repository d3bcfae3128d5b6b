// The error that blames the user's input rather than the program, and how a message names an
// option.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace anchorsim {

/// An option of a command, as a message names it.
struct OptionName {
  std::string key;                  ///< As in the command's request, such as "near_miss".
  std::vector<std::string> values;  ///< What the message suggests giving it, if anything.
};

/// How a front end writes an option.
using OptionSpelling = std::string (*)(const OptionName& option);

/// "--near-miss", or "--vary a=1 --vary b=2". Files and `what()` have options in this form too.
inline std::string as_flag(const OptionName& option) {
  std::string flag = "--" + option.key;
  std::replace(flag.begin(), flag.end(), '_', '-');
  std::string text;
  for (const std::string& value : option.values) {
    if (!text.empty()) text += ' ';
    text.append(flag).append(value.starts_with('-') ? "=" : " ").append(value);
  }
  return text.empty() ? flag : text;
}

/// An error or a warning, whose options are spelled only when it is shown.
class Message {
 public:
  /// `text` may have pieces that come from `option`.
  Message(std::string text) : text_(std::move(text)) {}
  Message(const char* text) : text_(text) {}

  /// A piece of text that stands for an option: `option("jobs") + " must be at least 1"`.
  static std::string option(std::string_view key, const std::vector<std::string>& values = {}) {
    std::string piece = std::string(opening).append(key);
    for (const std::string& value : values) piece.append(separator).append(value);
    return piece.append(closing);
  }

  /// Not to be shown, but to be made part of a longer message.
  const std::string& unspelled() const { return text_; }

  std::string spelled(OptionSpelling spelling = as_flag) const {
    std::string shown;
    std::string_view rest = text_;
    while (!rest.empty()) {
      shown += take_until(rest, opening);
      if (!rest.empty()) shown += spelling(take_option(rest));
    }
    return shown;
  }

  /// The first option that it names. The key is empty if there is none.
  OptionName first_option() const {
    std::string_view rest = text_;
    take_until(rest, opening);
    return take_option(rest);
  }

 private:
  // Unicode sets these noncharacters aside for a program's own use.
  static constexpr std::string_view opening = "\xEF\xB7\x90";
  static constexpr std::string_view separator = "\xEF\xB7\x91";
  static constexpr std::string_view closing = "\xEF\xB7\x92";

  /// Returns the text before the mark, and removes that and the mark.
  static std::string_view take_until(std::string_view& text, std::string_view mark) {
    const std::string_view before = text.substr(0, text.find(mark));
    text.remove_prefix(std::min(text.size(), before.size() + mark.size()));
    return before;
  }

  static OptionName take_option(std::string_view& text) {
    std::string_view piece = take_until(text, closing);
    OptionName name{std::string(take_until(piece, separator)), {}};
    while (!piece.empty()) name.values.emplace_back(take_until(piece, separator));
    return name;
  }

  std::string text_;
};

/// Bad input or usage. The message is one line: the file, the place, the cause and the way out.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Message message)
      : std::runtime_error(message.spelled()), message_(std::move(message)) {}

  const Message& message() const { return message_; }
  /// The key of the option that the message names first, or "".
  std::string option() const { return message_.first_option().key; }

 private:
  Message message_;
};

}  // namespace anchorsim
