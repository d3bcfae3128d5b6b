#include "anchorsim/framework/study/study_csv.hpp"

#include <cmath>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/tables/csv_writer.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// "variant", the varied keys, and then `more`.
std::vector<std::string> study_header(const StudyPlan& plan, const std::vector<std::string>& more) {
  std::vector<std::string> header{"variant"};
  for (const std::string& key : plan.keys) header.push_back(key == "seed" ? "first_seed" : key);
  header.insert(header.end(), more.begin(), more.end());
  return header;
}

void begin_variant_row(CsvWriter& csv, const StudyPlan& plan, std::size_t variant) {
  csv.text(std::to_string(variant + 1));
  for (const std::string& value : plan.variants[variant].values) {
    const std::optional<double> number = parse_number(value);
    number&&* number < 0 ? csv.number(*number) : csv.text(plain_value(value));
  }
}

}  // namespace

std::string runs_csv(const Study& study) {
  const StudyPlan& plan = study.plan;
  std::vector<std::string> columns{"run", "replication", "seed", "status", "reason"};
  for (const FigureName& figure : plan.figures) columns.push_back(figure.name);
  CsvWriter csv(study_header(plan, columns));
  for (const auto& [run, record] : study.records) {
    begin_variant_row(csv, plan, plan.variant_of(run));
    csv.text(std::to_string(run + 1)).text(std::to_string(plan.replication_of(run) + 1));
    csv.text(std::to_string(plan.seed_of(run))).text(name_of(record.status)).text(record.reason);
    for (std::size_t i = 0; i < plan.figures.size(); ++i) {
      csv.number(record.figures.empty() ? NAN : record.figures[i].value_or(NAN));
    }
    csv.end_row();
  }
  return std::move(csv).finish();
}

std::string summary_csv(const Study& study) {
  std::vector<std::string> columns{"runs", "failed", "reason"};
  for (const FigureName& figure : study.plan.figures) {
    columns.insert(columns.end(), {figure.name, figure.name + "_low", figure.name + "_high"});
  }
  CsvWriter csv(study_header(study.plan, columns));
  for (const VariantSummary& summary : study.summaries) {
    begin_variant_row(csv, study.plan, summary.variant);
    csv.text(std::to_string(summary.runs))
        .text(std::to_string(summary.failed))
        .text(summary.reason);
    for (const Estimate& figure : summary.figures) {
      for (const auto& cell : {figure.mean, figure.low, figure.high})
        csv.number(cell.value_or(NAN));
    }
    csv.end_row();
  }
  return std::move(csv).finish();
}

std::string plain_value(const std::string& value) {
  if (!value.starts_with('"') && !value.starts_with('\'')) return value;
  try {
    return Yaml::parse_argument(value, "").text();
  } catch (const InputError&) {
    return value;  // Its variant is recorded as infeasible.
  }
}

}  // namespace anchorsim
