// Builds Yaml values from the events of a parser, so that limits hold before memory is spent.
// JSON has a parser of its own: yaml-cpp is slower on it, and refuses some of its escapes.
#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <istream>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "anchorsim/framework/io/text.hpp"
#include "anchorsim/framework/io/yaml.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

class YamlBuilder {
 public:
  YamlBuilder(const std::string& file, bool has_lines) : has_lines_(has_lines) {
    root_.file_ = here_.file_ = std::make_shared<const std::string>(file);
  }

  const Yaml& root() const { return root_; }
  void at_line(std::size_t line) {
    here_.line_ = has_lines_ ? static_cast<std::uint32_t>(line) : 0;
  }
  [[noreturn]] void fail(std::string_view message) const { here_.fail(message); }

  void null(std::size_t anchor = 0) { add({here_, 1, 0}, anchor); }
  void scalar(const std::string& text, std::size_t anchor = 0) {
    add({here_.with_text(text), 1 + text.size() / 64, 0}, anchor);
  }

  void alias(std::size_t anchor) {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) fail("an alias cannot stand inside the value that it names");
    aliased_ += found->second.size;
    if (aliased_ > Yaml::max_aliased_values) {
      fail(fmt::format("aliases expand to over {} values", Yaml::max_aliased_values));
    }
    if (open_.size() + found->second.depth > Yaml::max_depth) fail_depth();
    add(found->second, 0);
  }

  void open(bool is_map, std::size_t anchor = 0) {
    if (open_.size() == Yaml::max_depth) fail_depth();
    Yaml value = here_;
    value.kind_ = is_map ? Yaml::Kind::map : Yaml::Kind::list;
    if (!open_.empty()) value.key_ = open_.back().next_key();
    open_.push_back({{std::move(value), 1, 1}, anchor});
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    Yaml& value = done.built.value;
    if (value.is_map()) {
      refuse_repeated_keys(done.children);
      merge_keys(done.children);
    }
    done.children.shrink_to_fit();
    value = value.with_children(value.kind_, std::move(done.children));
    add(std::move(done.built), done.anchor);
  }

  [[noreturn]] void fail_depth() const {
    fail(fmt::format("values are nested more than {} deep", Yaml::max_depth));
  }

 private:
  /// A value with the size and depth that it has once its aliases are expanded.
  struct Built {
    Yaml value;
    std::size_t size = 0;
    std::size_t depth = 0;
  };
  struct Open {
    Built built;
    std::size_t anchor = 0;
    std::vector<Yaml> children;
    std::optional<Yaml> key;  ///< Read, and waiting for its value.

    /// Items take their list's key for messages only, so a long one need not be copied whole.
    std::string next_key() const { return key ? key->text_ : built.value.key_.substr(0, 64); }
  };

  void add(Built built, std::size_t anchor) {
    if (++values_ > Yaml::max_values) fail(fmt::format("has over {} values", Yaml::max_values));
    if (anchor != 0) anchors_[anchor] = built;
    if (open_.empty()) {
      if (root_ && built.value)
        built.value.fail("a second document begins here; keep one in a file");
      if (built.value) root_ = std::move(built.value);
      return;
    }
    Open& parent = open_.back();
    parent.built.size += built.size;
    parent.built.depth = std::max(parent.built.depth, built.depth + 1);
    if (parent.built.value.is_map() && !parent.key) {
      if (!built.value.is_scalar()) built.value.fail("a key must be a word or a number");
      parent.key = std::move(built.value);
      return;
    }
    built.value.key_ = parent.next_key();
    if (parent.key) built.value.line_ = parent.key->line_;
    parent.key.reset();
    parent.children.push_back(std::move(built.value));
  }

  static void refuse_repeated_keys(const std::vector<Yaml>& entries) {
    std::set<std::string_view> seen;
    for (const Yaml& entry : entries) {
      if (!seen.insert(entry.key_).second) {
        entry.fail(fmt::format("the key {} is given twice", in_quotes(entry.key_)));
      }
    }
  }

  /// Replaces YAML's `<<: *other` by those keys of `other` that the map does not have.
  static void merge_keys(std::vector<Yaml>& entries) {
    const auto merge = std::find_if(entries.begin(), entries.end(),
                                    [](const Yaml& entry) { return entry.key_ == "<<"; });
    if (merge == entries.end()) return;
    const Yaml sources = *merge;
    entries.erase(merge);
    std::set<std::string> taken;
    for (const Yaml& entry : entries) taken.insert(entry.key_);
    for (const Yaml& source : sources.is_list() ? sources.items() : std::span(&sources, 1)) {
      for (const Yaml& entry : source.entries()) {
        if (taken.insert(entry.key_).second) entries.push_back(entry);
      }
    }
  }

  bool has_lines_;
  Yaml here_;  ///< A null at the parser's place.
  Yaml root_;
  std::vector<Open> open_;
  std::map<std::size_t, Built> anchors_;
  std::size_t values_ = 0;
  std::size_t aliased_ = 0;
};

namespace {

class YamlEvents final : public YAML::EventHandler {
 public:
  explicit YamlEvents(YamlBuilder& builder) : builder_(builder) {}

  void OnDocumentStart(const YAML::Mark& mark) override {
    // On a stray comma, yaml-cpp 0.7 reports empty documents for ever without moving on.
    if (mark.pos == last_start_) at(mark).fail("not valid YAML: unexpected character");
    last_start_ = mark.pos;
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { at(mark).null(anchor); }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override { at(mark).alias(anchor); }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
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

  YamlBuilder& at(const YAML::Mark& mark) {
    builder_.at_line(static_cast<std::size_t>(std::max(0, mark.line + 1)));
    return builder_;
  }

 private:
  YamlBuilder& builder_;
  int last_start_ = -1;
};

/// Lets the events of the JSON parser, which carry no place, see how far it has read.
class TextBuffer final : public std::streambuf {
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
                   const nlohmann::json::exception& /*error*/) override {
    return false;
  }

 private:
  bool scalar(const std::string& text) { return here().scalar(text), true; }
  YamlBuilder& here() {
    builder_.at_line(buffer_.line());
    return builder_;
  }

  YamlBuilder& builder_;
  TextBuffer& buffer_;
};

bool parse_as_json(std::string_view text, YamlBuilder& builder) {
  TextBuffer buffer(text);
  std::istream stream(&buffer);
  JsonEvents events(builder, buffer);
  return nlohmann::json::sax_parse(stream, &events, nlohmann::json::input_format_t::json,
                                   /*strict=*/true, /*ignore_comments=*/true);
}

/// yaml-cpp queues every token of an unclosed bracket before it reports any, so a run of brackets
/// would take memory by the gigabyte before the builder could see its depth.
void refuse_bracket_runs(std::string_view text, const YamlBuilder& builder) {
  std::size_t run = 0;
  for (const char c : text) {
    if (c == '[' || c == '{') ++run;
    if (c == ']' || c == '}') run = 0;
    if (run > 100 * Yaml::max_depth) builder.fail_depth();
  }
}

void parse_as_yaml(std::string_view text, YamlBuilder& builder) {
  refuse_bracket_runs(text, builder);
  TextBuffer buffer(text);
  std::istream stream(&buffer);
  YamlEvents events(builder);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(events)) continue;
  } catch (const YAML::Exception& error) {
    const bool has_tabs = text.find("\n\t") != std::string_view::npos;
    events.at(error.mark)
        .fail(fmt::format("not valid YAML: {}{}", error.msg.substr(0, 100),
                          has_tabs ? "; indent with spaces, not tabs" : ""));
  }
}

Yaml parse_document(std::string_view text, const std::string& file, bool has_lines) {
  if (text.size() > Yaml::max_bytes) {
    fail_at(file, 0, fmt::format("is larger than the limit of {} MB", Yaml::max_bytes >> 20U));
  }
  if (const std::string_view start = trimmed(text);
      start.starts_with('{') || start.starts_with('[')) {
    YamlBuilder builder(file, has_lines);
    if (parse_as_json(text, builder)) return builder.root();
  }
  YamlBuilder builder(file, has_lines);
  parse_as_yaml(text, builder);
  return builder.root();
}

}  // namespace

Yaml Yaml::parse(std::string_view text, const std::string& file) {
  return parse_document(text, file, true);
}

Yaml Yaml::parse_argument(std::string_view text, const std::string& place) {
  return parse_document(text, place, false);
}

}  // namespace anchorsim
