#include "anchorsim/framework/study/ladders.hpp"

#include <algorithm>
#include <map>

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {

bool is_size_key(std::string_view key) {
  return key == fleet_key || (key.starts_with("fleet.classes") && key.ends_with(".count"));
}

std::size_t varied_vehicles(const StudyPlan& plan, std::size_t variant) {
  std::size_t sum = 0;
  for (std::size_t i = 0; i < plan.keys.size(); ++i) {
    if (!is_size_key(plan.keys[i])) continue;
    sum += std::max<std::int64_t>(parse_integer(plan.variants[variant].values[i]).value_or(0), 0);
  }
  return sum;
}

std::vector<std::vector<std::size_t>> variants_alike(const StudyPlan& plan,
                                                     bool (*differs)(std::string_view key)) {
  std::vector<std::vector<std::size_t>> groups;
  std::map<std::vector<std::string_view>, std::size_t> group_with;
  for (std::size_t variant = 0; variant < plan.variants.size(); ++variant) {
    std::vector<std::string_view> values;
    for (std::size_t i = 0; i < plan.keys.size(); ++i) {
      if (!differs(plan.keys[i])) values.emplace_back(plan.variants[variant].values[i]);
    }
    const auto [entry, is_new] = group_with.emplace(std::move(values), groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(variant);
  }
  return groups;
}

std::vector<std::vector<std::size_t>> fleet_ladders(const StudyPlan& plan) {
  std::vector<std::vector<std::size_t>> ladders = variants_alike(plan, is_size_key);
  for (std::vector<std::size_t>& ladder : ladders) {
    std::stable_sort(ladder.begin(), ladder.end(), [&](std::size_t a, std::size_t b) {
      return varied_vehicles(plan, a) < varied_vehicles(plan, b);
    });
  }
  return ladders;
}

}  // namespace anchorsim
