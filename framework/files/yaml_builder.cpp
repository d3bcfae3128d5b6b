#include "anchorsim/framework/files/yaml_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

void refuse_repeated_keys(const std::vector<Yaml>& entries) {
  std::set<std::string_view> seen;
  for (const Yaml& entry : entries) {
    if (!seen.insert(entry.key()).second) {
      entry.fail(fmt::format("the key {} is given twice", in_quotes(entry.key())));
    }
  }
}

/// Replaces YAML's `<<: *other` by those keys of `other` that the map does not have.
void merge_keys(std::vector<Yaml>& entries) {
  const auto merge = std::find_if(entries.begin(), entries.end(),
                                  [](const Yaml& entry) { return entry.key() == "<<"; });
  if (merge == entries.end()) return;
  const Yaml sources = *merge;
  entries.erase(merge);
  std::set<std::string> taken;
  for (const Yaml& entry : entries) taken.insert(entry.key());
  for (const Yaml& source : sources.is_list() ? sources.items() : std::span(&sources, 1)) {
    for (const Yaml& entry : source.entries()) {
      if (taken.insert(entry.key()).second) entries.push_back(entry);
    }
  }
}

}  // namespace

YamlBuilder::YamlBuilder(const std::string& file, bool has_lines) : has_lines_(has_lines) {
  root_.file_ = here_.file_ = std::make_shared<const std::string>(file);
}

void YamlBuilder::at_line(std::size_t line) {
  here_.line_ = has_lines_ ? static_cast<std::uint32_t>(line) : 0;
}

void YamlBuilder::null(std::size_t anchor) { add({here_, 1, 0}, anchor); }

void YamlBuilder::scalar(const std::string& text, std::size_t anchor) {
  add({here_.with_text(text), 1 + text.size() / 64, 0}, anchor);
}

void YamlBuilder::alias(std::size_t anchor) {
  const auto found = anchors_.find(anchor);
  if (found == anchors_.end()) fail("an alias cannot stand inside the value that it names");
  aliased_ += found->second.size;
  if (aliased_ > Yaml::max_aliased_values) {
    fail(fmt::format("aliases expand to over {} values", Yaml::max_aliased_values));
  }
  check_depth(found->second.depth);
  add(found->second, 0);
}

void YamlBuilder::open(bool is_map, std::size_t anchor) {
  check_depth(1);
  Yaml value = here_;
  value.kind_ = is_map ? Yaml::Kind::map : Yaml::Kind::list;
  if (!open_.empty()) value.key_ = open_.back().next_key();
  open_.push_back({{std::move(value), 1, 1}, anchor});
}

void YamlBuilder::close() {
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

void YamlBuilder::add(Built built, std::size_t anchor) {
  if (++values_ > Yaml::max_values) fail(fmt::format("has over {} values", Yaml::max_values));
  if (anchor != 0) anchors_[anchor] = built;
  if (open_.empty()) {
    if (root_ && built.value) built.value.fail("a second document begins here; keep one in a file");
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

void YamlBuilder::check_depth(std::size_t more) const {
  if (open_.size() + more > Yaml::max_depth)
    fail(fmt::format("values are nested more than {} deep", Yaml::max_depth));
}

}  // namespace anchorsim
