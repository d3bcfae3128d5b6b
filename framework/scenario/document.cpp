#include "anchorsim/framework/scenario/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <span>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/layouts/layout_file.hpp"
#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t max_extended = 16;
constexpr std::size_t max_keys_in_a_map = 1000;

using KeyPath = std::span<const std::string_view>;

/// A list on the way stands for each of its items.
const std::vector<std::vector<std::string_view>>& file_keys() {
  static const std::vector<std::vector<std::string_view>> keys{{"layout", "file"},
                                                               {"layout", "image", "file"},
                                                               {"demands", "file"},
                                                               {"demands", "generate", "flows"}};
  return keys;
}

/// The sources of a section, of which it has one, each with the keys that belong to it alone.
using Sources = std::map<std::string, std::vector<std::string>>;

const Sources& sources_in(const std::string& section) {
  static const Sources layout{{"file", {"graph"}},
                              {"map", {}},
                              {"grid", {}},
                              {"warehouse", {}},
                              {"nodes", {"edges", "zones", "levels", "lifts", "aliases", "walls"}}};
  static const Sources demands{{"file", {"columns"}}, {"list", {}}, {"generate", {}}};
  static const Sources none;
  return section == "layout" ? layout : section == "demands" ? demands : none;
}

bool is_rule(const Yaml& value) {
  const std::string& key = value.key();
  return key == "assignment" || key == "anchor" || key == "ordering" || key == "charging" ||
         key == "links";
}

/// What is kept of `old` when its `key` gets a new `value`: not another source, nor the parameters
/// of another rule. A rule that was a bare name becomes a map, to take parameters.
Yaml making_room(Yaml old, std::string_view key, const Yaml& value) {
  if (is_rule(old) && old.is_scalar()) old = old.with_none().with("name", old);
  if (old.key() == "subdivide" && old.is_scalar()) return old.with_none();
  if (is_rule(old) && key == "name" && old["name"] && old["name"].dump() != value.dump()) {
    return old.with_none();
  }
  const Sources& sources = sources_in(old.key());
  if (!value || !sources.contains(std::string(key))) return old;
  for (const auto& [source, companions] : sources) {
    if (source == key || !old[source]) continue;
    old = old.with(source, {});
    for (const std::string& companion : companions) old = old.with(companion, {});
  }
  return old;
}

/// Maps are merged key by key, edits follow those of the base, and anything else replaces.
Yaml laid_over(Yaml base, const Yaml& over) {
  if (over.key() == "edits" && over.is_list() && base.is_list()) {
    std::vector<Yaml> edits(base.items().begin(), base.items().end());
    edits.insert(edits.end(), over.items().begin(), over.items().end());
    return over.with_items(std::move(edits));
  }
  if (!over.is_map() || !(base.is_map() || (is_rule(base) && base.is_scalar()))) return over;
  if (over.entries().size() > max_keys_in_a_map) {
    over.fail(
        fmt::format("over {} keys cannot be merged with those of another file", max_keys_in_a_map));
  }
  for (const Yaml& entry : over.entries()) base = making_room(base, entry.key(), entry);
  for (const Yaml& entry : over.entries()) {
    base = base.with(entry.key(), laid_over(base[entry.key()], entry));
  }
  return base;
}

/// The position of the class that `path` starts with, and how many of its parts name it: a name may
/// have dots in it. A number that is no class's name is a position.
std::pair<std::size_t, std::size_t> class_at(const Yaml& list, KeyPath path, const Yaml& value) {
  std::vector<std::string> names;
  for (const Yaml& item : list.items())
    names.push_back(item.is_map() ? item["name"].text_or("") : "");
  for (std::size_t parts = path.size(); parts > 0; --parts) {
    const std::string name = folded_name(fmt::format("{}", fmt::join(path.first(parts), ".")));
    const auto found = std::ranges::find(names, name, folded_name);
    if (found != names.end()) return {found - names.begin(), parts};
  }
  const auto index = static_cast<std::size_t>(parse_integer(path.front()).value_or(-1));
  if (index >= names.size()) value.fail(class_not_found(path.front(), names));
  return {index, 1};
}

Yaml with_value_at(const Yaml& parent, KeyPath path, const Yaml& value) {
  if (path.empty()) return value;
  if (parent.key() == "classes" && !parent.is_map() && !parent.is_scalar()) {
    const auto [index, parts] = class_at(parent, path, value);
    std::vector<Yaml> items(parent.items().begin(), parent.items().end());
    items[index] = with_value_at(items[index], path.subspan(parts), value);
    std::erase_if(items, [](const Yaml& item) { return !item; });
    return parent.with_items(std::move(items));
  }
  const std::string_view key = path.front();
  // These lists are often absent, so an override may add their next item.
  const bool grows = parent.key() == "stops" || parent.key() == "events";
  if (parent.is_list() || (grows && !parent && parse_integer(key))) {
    std::vector<Yaml> items(parent.items().begin(), parent.items().end());
    const auto index = static_cast<std::size_t>(parse_integer(key).value_or(-1));
    if (grows && index == items.size()) items.push_back(value.with_none());
    if (index >= items.size()) {
      value.fail(fmt::format("{} is a list of {}, numbered from 0, and has no item {}",
                             in_quotes(parent.key()), items.size(), in_quotes(key)));
    }
    items[index] = with_value_at(items[index], path.subspan(1), value);
    return parent.with_items(std::move(items));
  }
  if (!parent && !value) return parent;
  if (parent.is_scalar() && !is_rule(parent) && parent.key() != "subdivide") {
    value.fail(fmt::format("{} is a single value, and has no key {}", in_quotes(parent.key()),
                           in_quotes(key)));
  }
  const Yaml kept = making_room(parent, key, value);
  return kept.with(key, with_value_at(kept[key], path.subspan(1), value));
}

/// `value`, with what `change` makes of each single value at `path`.
Yaml changed_at(const Yaml& value, KeyPath path, const std::function<Yaml(const Yaml&)>& change) {
  if (path.empty()) return value.is_scalar() ? change(value) : value;
  if (value.is_list()) {
    std::vector<Yaml> items;
    for (const Yaml& item : value.items()) items.push_back(changed_at(item, path, change));
    return value.with_items(std::move(items));
  }
  if (!value.is_map() || !value[path.front()]) return value;
  const Yaml child = value[path.front()];
  if (path.size() == 1 && !child.is_scalar()) return value;
  return value.with(path.front(), changed_at(child, path.subspan(1), change));
}

std::string path_from(const std::string& file, const Yaml& path) {
  if (path.text().empty()) path.fail_expecting("the name of a file");
  return (std::filesystem::path(file).parent_path() / path.text()).string();
}

/// Tells a scenario, even a faulty or a partial one, from a layout that was given in its place.
bool looks_like_a_scenario(const Yaml& document) {
  return has_scenario_keys(document) ||
         (document.is_map() && document["format"] && !document["nodes"]);
}

Yaml read_extending(ScenarioFiles& files, const std::string& file, std::size_t depth) {
  Yaml document = Yaml::parse(files.text(file, Yaml::max_bytes), files.name_of(file));
  if (!document) fail_at(files.name_of(file), 0, "is empty; `anchorsim init` writes a scenario");
  if (!looks_like_a_scenario(document)) {
    fail_at(files.name_of(file), 0,
            "is not a scenario, which has the keys layout, fleet and demands; `anchorsim init` "
            "writes one, for a layout if you name it");
  }
  check_top_level(document);
  for (const std::vector<std::string_view>& key : file_keys()) {
    document = changed_at(document, key,
                          [&](const Yaml& path) { return path.with_text(path_from(file, path)); });
  }
  const Yaml extends = document["extends"];
  if (!extends) return document;
  if (depth == max_extended) {
    extends.fail(
        fmt::format("scenarios extend one another in a circle, or over {} deep", max_extended));
  }
  const Yaml base = read_extending(files, path_from(file, extends), depth + 1);
  return laid_over(base, document).with("extends", {});
}

/// Only lists, maps and quoted text are parsed, so a file's name needs no quotes of its own.
Yaml setting_value(std::string_view text, const std::string& place) {
  Yaml null = Yaml::parse_argument("", place);
  if (text.empty()) null.fail("the value is missing; to remove the key, give null");
  if (text == "null" || text == "~") return null;
  const bool is_yaml = std::string_view("[{\"'").find(text.front()) != std::string_view::npos;
  return is_yaml ? Yaml::parse_argument(text, place) : null.with_text(std::string(text));
}

}  // namespace

Yaml read_document(ScenarioFiles& files) { return read_extending(files, files.scenario(), 0); }

Yaml with_settings(Yaml document, const std::vector<std::string>& settings,
                   const std::map<std::string, std::string>& origins) {
  for (const std::string_view setting : settings) {
    const std::size_t equals = setting.find('=');
    const std::string_view key = trimmed(setting.substr(0, equals));
    const auto origin = origins.find(std::string(key));
    const std::string place = origin != origins.end()
                                  ? origin->second
                                  : fmt::format("{} {:.100}", Message::option("set"), key);
    const std::vector<std::string_view> path = split(key, ".[]");
    if (equals == std::string_view::npos || path.empty() || path.size() > Yaml::max_depth) {
      fail_at(place, 0, "write a key and a value, as in fleet.count=8");
    }
    if (path.front() == "extends") fail_at(place, 0, "can be given only in a scenario file");
    document =
        with_value_at(document, path, setting_value(trimmed(setting.substr(equals + 1)), place));
  }
  return document;
}

void check_top_level(const Yaml& document) {
  const Yaml format = document["format"];
  if (format && format.number() > scenario_format) {
    format.fail(
        fmt::format("format {} is newer than this release of anchorsim, which reads up to format "
                    "{}; upgrade it",
                    format.number(), scenario_format));
  }
  if (format) format.integer(1, scenario_format);
  document.allow_only({"format", "extends", "seed", "layout", "fleet", "machines", "demands",
                       "disturbances", "planner", "study", "$schema"});
}

std::vector<Yaml> files_named_in(const Yaml& document) {
  std::vector<Yaml> paths;
  for (const std::vector<std::string_view>& key : file_keys()) {
    changed_at(document, key, [&](const Yaml& path) { return paths.emplace_back(path); });
  }
  return paths;
}

std::string source_of(const Yaml& section) {
  if (!section) section.fail_expecting("given");
  std::string given;
  std::vector<std::string> names;
  for (const auto& [source, companions] : sources_in(section.key())) {
    names.push_back(source);
    if (!section[source]) continue;
    if (!given.empty()) {
      section[source].fail(fmt::format("{} has both {} and {}; keep one", in_quotes(section.key()),
                                       in_quotes(given), in_quotes(source)));
    }
    given = source;
  }
  if (given.empty()) {
    section.fail(
        fmt::format("{} needs one of {}", in_quotes(section.key()), fmt::join(names, ", ")));
  }
  for (const auto& [source, companions] : sources_in(section.key())) {
    for (const std::string& key : companions) {
      if (source == given || !section[key]) continue;
      section[key].fail(fmt::format("{} goes with {}, not with {}", in_quotes(key),
                                    in_quotes(source), in_quotes(given)));
    }
  }
  return given;
}

}  // namespace anchorsim
