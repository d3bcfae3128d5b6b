// Feeds a YamlBuilder from yaml-cpp or, for JSON, from nlohmann's parser: yaml-cpp is slower on
// JSON, and refuses some of its escapes.
#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/node/node.h>  // Else the linter takes YAML::Node for a misplaced anchorsim::Node.
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>
#include <utility>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/files/yaml_builder.hpp"
#include "anchorsim/framework/files/yaml_spaces.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

struct SyntaxError {
  std::size_t line = 0;
  std::string message;
};

class YamlEvents final : public YAML::EventHandler {
 public:
  YamlEvents(YamlBuilder& builder, std::string_view text) : builder_(builder), text_(text) {}

  void OnDocumentStart(const YAML::Mark& mark) override {
    // On a stray comma, yaml-cpp 0.7 reports empty documents for ever without moving on.
    if (mark.pos == last_start_) throw YAML::ParserException(mark, "unexpected character");
    last_start_ = mark.pos;
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto position = std::min(static_cast<std::size_t>(mark.pos), text_.size());
    has_gap_ = has_gap_ || lower_case(text_.substr(position, 4)) != "null";
    at(mark).null(anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override { at(mark).alias(anchor); }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    if (tag == "?" && swallows_odd_space(value, builder_.expects_key())) {
      if (const auto space = find_odd_space(text_, line_of(mark), text_.size())) {
        builder_.at_line(space->line);
        builder_.fail(space->message);
      }
    }
    at(mark).scalar(value, anchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    at(mark).open(false, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    at(mark).open(true, anchor);
  }
  void OnSequenceEnd() override { builder_.close(); }
  void OnMapEnd() override { builder_.close(); }

  static std::size_t line_of(const YAML::Mark& mark) {
    return static_cast<std::size_t>(std::max(0, mark.line + 1));
  }
  /// Whether a value was left out, which YAML takes for null.
  bool has_gap() const { return has_gap_; }

 private:
  YamlBuilder& at(const YAML::Mark& mark) {
    builder_.at_line(line_of(mark));
    return builder_;
  }

  YamlBuilder& builder_;
  std::string_view text_;
  bool has_gap_ = false;
  int last_start_ = -1;
};

/// Lets the events of the JSON parser, which carry no place, see how far it has read.
class TextBuffer : public std::streambuf {
 public:
  explicit TextBuffer(std::string_view text) : counted_(text.data()) {
    char* const begin = const_cast<char*>(text.data());  // A get area is never written to.
    setg(begin, begin, begin + text.size());
  }

  /// The line of the last character but one: the parser looks one beyond a number.
  std::size_t line() {
    for (; counted_ + 1 < gptr(); ++counted_) line_ += *counted_ == '\n' ? 1 : 0;
    return line_;
  }

 private:
  const char* counted_;
  std::size_t line_ = 1;
};

class JsonEvents final : public nlohmann::json_sax<nlohmann::json> {
 public:
  JsonEvents(YamlBuilder& builder, TextBuffer& buffer) : builder_(builder), buffer_(buffer) {}

  bool null() override { return here().null(), true; }
  bool boolean(bool value) override { return scalar(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return scalar(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override {
    return scalar(text);
  }
  bool string(string_t& text) override { return scalar(text); }
  bool key(string_t& text) override { return scalar(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return here().open(true), true; }
  bool start_array(std::size_t /*size*/) override { return here().open(false), true; }
  bool end_object() override { return builder_.close(), true; }
  bool end_array() override { return builder_.close(), true; }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // It reads "[its id] parse error at ...: syntax error while parsing ... - the cause; more".
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find(' ') + 1);
    cause = cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 100));
    error_ = {buffer_.line(), fmt::format("not valid JSON: {}", cause)};
    return false;
  }

  const std::optional<SyntaxError>& error() const { return error_; }

 private:
  bool scalar(const std::string& text) { return here().scalar(text), true; }
  YamlBuilder& here() {
    builder_.at_line(buffer_.line());
    return builder_;
  }

  YamlBuilder& builder_;
  TextBuffer& buffer_;
  std::optional<SyntaxError> error_;
};

std::optional<SyntaxError> parse_as_json(std::string_view text, YamlBuilder& builder) {
  TextBuffer buffer(text);
  std::istream stream(&buffer);
  JsonEvents events(builder, buffer);
  nlohmann::json::sax_parse(stream, &events, nlohmann::json::input_format_t::json,
                            /*strict=*/true, /*ignore_comments=*/true);
  return events.error();
}

/// yaml-cpp may queue all that is between two brackets before it reports any of it, at hundreds of
/// bytes a token. This stops it before that takes gigabytes.
class MeteredBuffer final : public TextBuffer {
 public:
  MeteredBuffer(std::string_view text, const YamlBuilder& builder)
      : TextBuffer(text), builder_(builder) {}

 private:
  std::streamsize xsgetn(char* to, std::streamsize most) override {
    constexpr std::ptrdiff_t max_queued = 1'000'000;
    const std::streamsize count = TextBuffer::xsgetn(to, most);
    if (std::exchange(values_, builder_.values()) != builder_.values()) queued_ = 0;
    queued_ += std::count_if(to, to + count, [](char c) {
      return std::string_view(",[]{}:?-\"'&*!").find(c) != std::string_view::npos;
    });
    if (queued_ > max_queued) {
      builder_.fail(
          "too much is nested in one pair of brackets; write it as indented YAML, or as valid "
          "JSON");
    }
    return count;
  }

  const YamlBuilder& builder_;
  std::size_t values_ = 0;
  std::ptrdiff_t queued_ = 0;
};

/// `as_json` is the error of a file that was meant as JSON. YAML forgives it a trailing comma or
/// single quotes, but must not take the 5 of "1,5" for a key with no value.
std::optional<SyntaxError> parse_as_yaml(std::string_view text, YamlBuilder& builder,
                                         const std::optional<SyntaxError>& as_json) {
  MeteredBuffer buffer(text, builder);
  std::istream stream(&buffer);
  YamlEvents events(builder, text);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(events)) continue;
  } catch (const YAML::Exception& error) {
    const bool has_tabs = text.find("\n\t") != std::string_view::npos;
    return as_json.value_or(
        SyntaxError{YamlEvents::line_of(error.mark),
                    fmt::format("not valid YAML: {}{}", error.msg.substr(0, 100),
                                has_tabs ? "; indent with spaces, not tabs" : "")});
  } catch (const InputError&) {
    if (!as_json) throw;
    return as_json;
  }
  return events.has_gap() ? as_json : std::nullopt;
}

bool is_meant_as_json(std::string_view text, const std::string& file) {
  const std::string name = lower_case(file);
  if (name.ends_with(".yaml") || name.ends_with(".yml")) return false;
  return name.ends_with(".json") || name.ends_with(".geojson") ||
         (text.starts_with('{') && trimmed(text.substr(1)).starts_with('"'));
}

Yaml parse_document(std::string_view text, const std::string& file, bool has_lines) {
  if (text.size() > Yaml::max_bytes) {
    fail_at(file, 0, fmt::format("is larger than the limit of {} MB", Yaml::max_bytes >> 20U));
  }
  const std::string_view start = trimmed(text);
  const bool meant_as_json = has_lines && is_meant_as_json(start, file);
  std::optional<SyntaxError> as_json;
  if (meant_as_json || start.starts_with('{') || start.starts_with('[')) {
    YamlBuilder builder(file, has_lines);
    as_json = parse_as_json(text, builder);
    if (!as_json) return builder.root();
  }
  if (!meant_as_json) as_json.reset();
  YamlBuilder builder(file, has_lines);
  std::optional<SyntaxError> error = parse_as_yaml(text, builder, as_json);
  if (!error) return builder.root();
  // YAML may read on for a line before it stumbles.
  const std::size_t first_line = error->line - (as_json || error->line == 0 ? 0 : 1);
  if (std::optional<OddSpace> space = find_odd_space(text, first_line, error->line)) {
    error->message += fmt::format("; on line {}, {}", space->line, space->message);
  }
  builder.at_line(error->line);
  builder.fail(error->message);
}

}  // namespace

Yaml Yaml::parse(std::string_view text, const std::string& file) {
  return parse_document(text, file, true);
}

Yaml Yaml::parse_argument(std::string_view text, const std::string& place) {
  return parse_document(text, place, false);
}

}  // namespace anchorsim
