#include "anchorsim/framework/study/factor.hpp"

#include <fmt/core.h>

#include <set>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/study/ladders.hpp"
#include "anchorsim/framework/study/values.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// As `--set` takes it, with quotes only where it would otherwise mean something else.
std::string setting_text(const Yaml& value) {
  if (!value.is_scalar()) return value.dump();
  const std::string& text = value.text();
  const bool bare = !text.empty() && text == trimmed(text) && text.find_first_of("[{\"'") != 0 &&
                    text != "null" && text != "~";
  return bare ? text : value.dump();
}

/// `--vary` replaces the values of an entry, so the entry is their source only if it has the same.
bool gives_values(const Yaml& entry, const std::set<std::string>& values) {
  if (!entry) return false;
  try {
    const Factor factor = factor_of_entry(entry);
    return std::set(factor.values.begin(), factor.values.end()) == values;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Factor factor_of_entry(const Yaml& entry) {
  const std::string place = place_in_file(entry.file(), entry.line());
  if (entry.is_scalar()) return {entry.key(), split_values(entry.text(), place)};
  if (!entry.is_list() || entry.items().empty()) {
    entry.fail_expecting("a list of values or a range, under a whole key such as fleet.count");
  }
  Factor factor{entry.key()};
  for (const Yaml& item : entry.items()) {
    // A range begins with a digit. Any other text is one value, whatever commas it holds.
    const bool range = item.is_scalar() && item.text().find("..") != std::string::npos &&
                       parse_number(item.text().substr(0, item.text().find("..")));
    for (std::string& value :
         range ? split_values(item.text(), place) : std::vector{setting_text(item)}) {
      factor.values.push_back(std::move(value));
    }
  }
  return factor;
}

void set_origins(const StudyPlan& plan, ScenarioLoader& loader) {
  const Yaml vary = loader.document(plan.settings)["study"]["vary"];
  for (std::size_t i = 0; i < plan.keys.size(); ++i) {
    const std::string& key = plan.keys[i];
    std::set<std::string> values;
    for (const Variant& variant : plan.variants) values.insert(variant.values[i]);
    // A target makes a varied key of the fleets that it searches, or of the one that --set gives.
    const bool by_target =
        is_size_key(key) && !plan.targets.empty() && (plan.search || values.size() == 1);
    if (const Yaml entry = vary[key]; gives_values(entry, values)) {
      loader.set_origin(key, place_in_file(entry.file(), entry.line()));
    } else {
      loader.set_origin(key,
                        by_target ? key : fmt::format("{} {:.100}", Message::option("vary"), key));
    }
  }
}

}  // namespace anchorsim
