// Differences between variants, studies and runs, and whether they are more than chance.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/study/study.hpp"

namespace anchorsim {

enum class Evidence {
  higher,  ///< The whole interval of B - A is above 0.
  lower,
  none,      ///< The interval holds 0, or the figures are equal.
  untested,  ///< They differ, but one run of each gives no interval.
};

/// The enumerator's name.
std::string_view name_of(Evidence evidence);

struct Difference {
  FigureName figure;
  double a = 0;
  double b = 0;
  Estimate change;  ///< Of B - A.

  Evidence evidence() const;
};

/// One side of a comparison.
struct Side {
  std::string name;
  bool overloaded = false;
};

struct Comparison {
  Side a;
  Side b;
  std::size_t pairs = 0;  ///< Replications with the same seed. If 0, the samples are independent.
  std::vector<Difference> differences;  ///< Of the figures that both have.

  const Difference* find(std::string_view figure) const;
};

/// Pairs the two variants' good runs by seed, so that the luck of the demands cancels. With fewer
/// than two seeds in common it compares them unpaired.
Comparison compare_variants(const Study& a, const VariantSummary& of_a, const Study& b,
                            const VariantSummary& of_b);

/// Each variant against the one that has the first value of `key` and is otherwise the same. Throws
/// InputError unless the study varies that key.
std::vector<Comparison> compare_within(const Study& study, const std::string& key);

/// Each variant of `b` against those of `a` that agree with it on the keys that both vary. Throws
/// InputError if there are none.
std::vector<Comparison> compare_studies(const Study& a, const Study& b);

/// Two run databases. If they had the same demands, and enough of them, the mean service time gets
/// an interval from batches of consecutive demands.
Comparison compare_runs(const std::filesystem::path& a, const std::filesystem::path& b);

}  // namespace anchorsim
