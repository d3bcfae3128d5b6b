// The rules on offer, by kind and name.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "anchorsim/planner/dispatcher.hpp"
#include "anchorsim/planner/options.hpp"
#include "anchorsim/planner/parameters.hpp"
#include "anchorsim/planner/rules.hpp"

namespace anchorsim {

enum class RuleKind { assignment, anchor, ordering, charging };

/// The kind's key in a scenario.
std::string name_of(RuleKind kind);

struct RuleInfo {
  std::string name;  ///< Letters, digits, "-" and "_". Each kind has its own names.
  std::string summary;
  std::vector<Parameter> parameters;
};

/// Makes a fresh rule for each run.
template <class Interface>
using RuleFactory = std::function<std::unique_ptr<Interface>(const Parameters&)>;

class Registry {
 public:
  /// Offers a class derived from one of the four interfaces. Each run constructs one, from
  /// `const Parameters&` if it can be, and else from nothing.
  template <class Rule>
  void add(RuleInfo info) {
    add(std::move(info), [](const Parameters& parameters) {
      if constexpr (std::is_constructible_v<Rule, const Parameters&>) {
        return std::make_unique<Rule>(parameters);
      } else {
        return std::make_unique<Rule>();
      }
    });
  }

  /// These throw InputError if a name is taken or malformed, or a default is out of its range.
  void add(RuleInfo info, RuleFactory<AssignmentRule> factory);
  void add(RuleInfo info, RuleFactory<AnchorRule> factory);
  void add(RuleInfo info, RuleFactory<OrderingRule> factory);
  void add(RuleInfo info, RuleFactory<ChargingRule> factory);

  /// In the order in which they were added.
  std::vector<RuleInfo> list(RuleKind kind) const;

  /// Throws InputError for an unknown rule or a bad parameter. Runs none of the rules' code.
  void check(const PlannerOptions& options) const;

  /// The rules for one run. Throws as `check` does, or RuleError if a rule cannot be constructed.
  Rules make(const PlannerOptions& options) const;

 private:
  struct Entry {
    RuleInfo info;
    /// In the order of RuleKind.
    std::variant<RuleFactory<AssignmentRule>, RuleFactory<AnchorRule>, RuleFactory<OrderingRule>,
                 RuleFactory<ChargingRule>>
        factory;

    RuleKind kind() const { return static_cast<RuleKind>(factory.index()); }
  };

  void insert(Entry entry);
  std::pair<const Entry*, Parameters> resolve(RuleKind kind, const RuleChoice& choice) const;
  template <class Interface>
  std::unique_ptr<Interface> make_one(RuleKind kind, const RuleChoice& choice) const;

  std::vector<Entry> entries_;
};

}  // namespace anchorsim
