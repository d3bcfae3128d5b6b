#include "anchorsim/framework/study/sizing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "anchorsim/framework/study/stated_fleets.hpp"
#include "anchorsim/framework/study/target.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

// These three only choose the words of an explanation; no answer depends on them.
constexpr double still_helping = 0.02;  ///< The share by which the last step must have improved.
constexpr double clearly_worse = 0.05;
constexpr double heavy_traffic = 0.2;  ///< The share of working time spent held by traffic.
/// A fleet may be unable to put back this share of the energy that it draws, which allows for
/// noise.
constexpr double most_shortfall = 0.02;

/// A search ends when this many fleets in a row have had to make way, and none came nearer.
constexpr std::size_t most_crowded_fleets = 16;

using Ladder = std::vector<const VariantSummary*>;

std::string brief(double value) {
  return std::abs(value) < 1000 ? fmt::format("{:.4g}", value) : fmt::format("{:.0f}", value);
}

class Judge {
 public:
  explicit Judge(const StudyPlan& plan) : plan_(plan), fleets_(plan) {
    for (const std::string& text : plan.targets) {
      targets_.push_back(Target::parse(text, plan.figures));
    }
  }

  bool meets(const VariantSummary& summary, bool whole_interval) const {
    if (summary.failed > 0 || summary.runs < plan_.replications) return false;
    if (summary.rejects_more || mean(summary, "ran_flat") > 0) return false;
    return !drains(summary) && keeps_bounds(summary, whole_interval);
  }

  /// Whether it lives off its first charge.
  bool drains(const VariantSummary& summary) const {
    return mean(summary, "charge_shortfall") > most_shortfall;
  }

  bool keeps_bounds(const VariantSummary& summary, bool whole_interval) const {
    return std::all_of(targets_.begin(), targets_.end(), [&](const Target& target) {
      // An overloaded fleet's waits depend on the run's length; its rate of work does not.
      const bool is_rate = target.figure == "throughput" || target.figure == "makespan";
      const Estimate figure = figure_of(plan_, summary, target.figure);
      if (!figure.mean || (summary.overloaded && !is_rate)) return false;
      const std::optional<double> worst = target.at_most ? figure.high : figure.low;
      return target.allows(whole_interval ? worst.value_or(*figure.mean) : *figure.mean);
    });
  }

  bool crowded_in_vain(std::span<const VariantSummary> tried) const {
    if (tried.size() <= most_crowded_fleets) return false;
    const auto miss_of = [&](const VariantSummary& summary) { return miss(summary); };
    const auto earlier = tried.first(tried.size() - most_crowded_fleets);
    const double least = miss(*std::ranges::min_element(earlier, {}, miss_of));
    return std::ranges::all_of(tried.last(most_crowded_fleets), [&](const VariantSummary& summary) {
      return mean(summary, "distance_making_way") > 0 && miss(summary) >= least;
    });
  }

  /// A sentence to end an answer with, if that fleet has to make way.
  std::string parking_advice(const VariantSummary& summary) const {
    const double metres = mean(summary, "distance_making_way");
    if (metres == 0) return {};
    return fmt::format(
        " {} drive {} m to make way for each other: unless planner.idle is stay, more "
        "parking places would help.",
        count_of(fleet(summary), "vehicle"), brief(metres));
  }

  Sizing size(Ladder ladder) const {
    std::ranges::stable_sort(ladder, {}, [&](const auto* summary) { return fleet(*summary); });
    // Of the mixes of one size, the one that is furthest within the targets.
    const auto first = [&](bool whole_interval) {
      auto best = ladder.end();
      for (auto rung = ladder.begin(); rung != ladder.end(); ++rung) {
        if (best != ladder.end() && fleet(**rung) > fleet(**best)) break;
        if (!meets(**rung, whole_interval)) continue;
        if (best == ladder.end() || miss(**rung) < miss(**best)) best = rung;
      }
      return best;
    };
    const auto sure = first(true);
    const auto likely = first(false);
    if (likely == ladder.end()) return explain(ladder);

    Sizing sizing{.variant = (*likely)->variant, .fleet_on_average = fleet(**likely)};
    if (sure == ladder.end()) {
      sizing.limit = Limit::noise;
      sizing.message = "No fleet surely meets " + goal() + '.';
    } else {
      sizing.variant = (*sure)->variant;
      sizing.fleet = fleet(**sure);
      sizing.message =
          fmt::format("The smallest fleet that meets {} is {}.", goal(), result(**sure));
      sizing.classes = fleets_.mix(sizing.variant);
      const auto is_one_fewer = [&](const auto* each) { return fleet(*each) + 1 == fleet(**sure); };
      if (fleet(**sure) > 1 && std::none_of(ladder.begin(), sure, is_one_fewer)) {
        sizing.message += fmt::format(" A fleet of {} was not tried.", fleet(**sure) - 1);
      }
    }
    if (sure == ladder.end() || fleet(**likely) < fleet(**sure)) {
      sizing.message +=
          fmt::format(" A fleet of {} meets it on average only; more replications would tell.",
                      result(**likely));
    }
    sizing.message += parking_advice(sure == ladder.end() ? **likely : **sure);
    const auto [ideal, all] = fleets_.ideal(sizing.variant);
    sizing.lower_bound = ideal;
    if (ideal) {
      sizing.message +=
          fmt::format(" {} vehicles are ideal, so this is a lower bound.", all ? "The" : "Some");
    }
    return sizing;
  }

 private:
  std::size_t fleet(const VariantSummary& summary) const { return fleets_.count(summary.variant); }

  double mean(const VariantSummary& summary, std::string_view name) const {
    return figure_of(plan_, summary, name).mean.value_or(0);
  }

  std::string goal() const { return fmt::format("{}", fmt::join(plan_.targets, " and ")); }

  /// "8 vehicles (service_time_p95 412, 95% interval 398 to 426)".
  std::string result(const VariantSummary& summary) const {
    std::vector<std::string> parts;
    for (const Target& target : targets_) {
      const Estimate figure = figure_of(plan_, summary, target.figure);
      parts.push_back(fmt::format("{} {}", target.figure, brief(figure.mean.value_or(0))));
      if (figure.low && figure.high) {
        parts.back() +=
            fmt::format(", 95% interval {} to {}", brief(*figure.low), brief(*figure.high));
      }
    }
    if (summary.overloaded) parts.emplace_back("overloaded");
    if (summary.failed > 0) parts.emplace_back("some runs failed");
    return fmt::format("{} ({})", fleets_.in_words(summary.variant), fmt::join(parts, "; "));
  }

  /// By what share of its bound the worst-kept target is missed. Infinite if there is no figure.
  double miss(const VariantSummary& summary) const {
    double worst = -std::numeric_limits<double>::infinity();
    for (const Target& target : targets_) {
      const std::optional<double> value = figure_of(plan_, summary, target.figure).mean;
      if (!value) return std::numeric_limits<double>::infinity();
      const double excess = target.at_most ? *value - target.bound : target.bound - *value;
      worst = std::max(worst, target.bound == 0 ? excess : excess / std::abs(target.bound));
    }
    return worst;
  }

  bool worse_by(double share, const VariantSummary& a, const VariantSummary& b) const {
    return miss(a) - miss(b) > share * (1 + std::abs(miss(b)));
  }

  Sizing explain(const Ladder& ladder) const {
    Ladder judged;
    std::copy_if(ladder.begin(), ladder.end(), std::back_inserter(judged),
                 [&](const auto* summary) {
                   return std::isfinite(miss(*summary)) && !summary->rejects_more;
                 });
    if (judged.empty()) {
      const VariantSummary& smallest = *ladder.front();
      return {.variant = smallest.variant,
              .limit = Limit::failures,
              .message = fmt::format("No fleet can be judged against {}: {}", goal(),
                                     smallest.failed > 0 ? smallest.reason
                                     : smallest.rejects_more
                                         ? "each rejects demands that another fleet serves."
                                         : "no run has a figure.")};
    }
    const VariantSummary& best = **std::min_element(
        judged.begin(), judged.end(), [&](auto* a, auto* b) { return miss(*a) < miss(*b); });
    const auto [limit, cause] = find_limit(ladder, judged, best);
    return {.variant = best.variant,
            .limit = limit,
            .message = fmt::format("No fleet tried, up to {}, meets {}. The nearest is {}. {}{}",
                                   fleet(*judged.back()), goal(), result(best), cause,
                                   parking_advice(*judged.back())),
            .place = limit == Limit::station || limit == Limit::machine
                         ? judged.back()->limiting_station
                         : ""};
  }

  std::pair<Limit, std::string> find_limit(const Ladder& ladder, const Ladder& judged,
                                           const VariantSummary& best) const {
    if (best.failed > 0) return {Limit::failures, "Its runs failed: " + best.reason};
    if (mean(best, "ran_flat") > 0) {
      return {Limit::batteries,
              "Batteries are the limit: it runs flat, and so meets no target. More chargers, or "
              "charging sooner, may help."};
    }
    const VariantSummary& largest = *judged.back();
    if (drains(best) && keeps_bounds(best, false)) {
      return {
          Limit::batteries,
          "Batteries are the limit: it lives off its first charge, and so meets no target. More "
          "or faster chargers may help, or more vehicles."};
    }
    if (std::ranges::count(plan_.figures, largest.limiting_station + ".parts", &FigureName::name) >
        0) {
      return {
          Limit::machine,
          fmt::format("The machine {} is the limit: it works flat out. A shorter time there, or a "
                      "second machine for that step, would help.",
                      in_quotes(largest.limiting_station))};
    }
    if (!largest.limiting_station.empty()) {
      return {Limit::station,
              fmt::format("The station {} is the limit: it cannot serve what is asked of it. "
                          "Quicker handling there, or another station, would help.",
                          in_quotes(largest.limiting_station))};
    }
    const double working = mean(largest, "utilisation");
    const double held = working > 0 ? mean(largest, "share_held") / working : 0;
    const bool helping = &best == &largest &&
                         (judged.size() == 1 || worse_by(still_helping, *judged.end()[-2], best));
    if (!helping && (held > heavy_traffic || worse_by(clearly_worse, largest, best))) {
      return {Limit::traffic,
              fmt::format("Traffic is the limit: {} vehicles are held for {:.0f}% of their working "
                          "time.",
                          fleet(largest), 100 * held)};
    }
    if (!helping && !largest.overloaded) {
      return {
          Limit::trips,
          fmt::format("The trips themselves are the limit: more vehicles no longer help, and {} "
                      "are parked {:.0f}% of the time.",
                      fleet(largest), 100 * (1 - working))};
    }
    if (&largest != ladder.back()) {
      const VariantSummary& next = *std::find(ladder.begin(), ladder.end(), &largest)[1];
      return {
          next.status == RunStatus::infeasible ? Limit::anchors : Limit::failures,
          fmt::format("More vehicles might help, but {} cannot run: {}", fleet(next), next.reason)};
    }
    if (plan_.search) {
      return {Limit::anchors,
              "Anchors are the limit: these stations leave no room for a larger fleet. More "
              "parking would make some."};
    }
    return {Limit::range, "More vehicles might help: try larger fleets."};
  }

  const StudyPlan& plan_;
  std::vector<Target> targets_;
  mutable StatedFleets fleets_;
};

}  // namespace

std::string_view name_of(Limit limit) {
  constexpr std::array<std::string_view, 10> names{"none",    "noise",  "anchors",  "range",
                                                   "traffic", "trips",  "failures", "batteries",
                                                   "station", "machine"};
  return names.at(static_cast<std::size_t>(limit));
}

std::vector<Sizing> size_fleets(const Study& study) {
  if (study.plan.targets.empty()) return {};
  std::vector<const VariantSummary*> by_variant(study.plan.variants.size());
  for (const VariantSummary& summary : study.summaries) by_variant[summary.variant] = &summary;

  const Judge judge(study.plan);
  std::vector<Sizing> answers;
  for (const std::vector<std::size_t>& variants : fleet_ladders(study.plan)) {
    Ladder ladder;
    for (const std::size_t variant : variants) {
      if (by_variant[variant] != nullptr) ladder.push_back(by_variant[variant]);
    }
    if (!ladder.empty()) answers.push_back(judge.size(std::move(ladder)));
  }
  return answers;
}

bool crowded_in_vain(const StudyPlan& plan, std::span<const VariantSummary> tried) {
  return Judge(plan).crowded_in_vain(tried);
}

bool meets_targets(const StudyPlan& plan, const VariantSummary& summary) {
  return Judge(plan).meets(summary, true);
}

Standing standing_of(const StudyPlan& plan, const VariantSummary& summary) {
  if (figure_of(plan, summary, "ran_flat").mean.value_or(0) > 0) return Standing::ran_flat;
  if (plan.targets.empty() || summary.failed > 0 || summary.runs < plan.replications) {
    return Standing::unjudged;
  }
  if (summary.rejects_more) return Standing::rejects;
  const Judge judge(plan);
  if (judge.meets(summary, true)) return Standing::meets;
  if (judge.drains(summary) && judge.keeps_bounds(summary, false)) return Standing::drains;
  return judge.meets(summary, false) ? Standing::on_average : Standing::misses;
}

std::string_view name_of(Standing standing) {
  constexpr std::array<std::string_view, 7> names{
      "",         "meets the target",           "meets it on average only", "misses the target",
      "ran flat", "lives off its first charge", "rejects demands"};
  return names.at(static_cast<std::size_t>(standing));
}

}  // namespace anchorsim
