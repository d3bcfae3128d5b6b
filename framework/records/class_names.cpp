#include "anchorsim/framework/records/class_names.hpp"

#include <algorithm>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

std::vector<std::string> class_names(const Fleet& fleet) {
  std::vector<std::string> names;
  names.reserve(fleet.classes.size());
  for (const Fleet& each : fleet.classes) names.push_back(each.name);
  return names;
}

std::optional<ClassId> find_class(std::string_view name, const std::vector<std::string>& classes) {
  auto found = std::ranges::find(classes, name);
  if (found == classes.end()) found = std::ranges::find(classes, folded_name(name), folded_name);
  if (found == classes.end()) return std::nullopt;
  return id_at<ClassId>(static_cast<std::size_t>(found - classes.begin()));
}

std::optional<ClassId> read_class_name(const Yaml& name, const std::vector<std::string>& classes) {
  if (!name) return std::nullopt;
  const std::optional<ClassId> found = find_class(name.text(), classes);
  if (!found) name.fail(class_not_found(name.text(), classes));
  return found;
}

std::string class_not_found(std::string_view name, const std::vector<std::string>& classes) {
  std::string help = did_you_mean(name, classes);
  if (help.empty())
    help = ", which has " + (classes.empty() ? "no classes" : first_few(classes, 8));
  return "class " + in_quotes(name) + " is not in the fleet" + help;
}

}  // namespace anchorsim
