#include "anchorsim/framework/study/open_study.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/study/identity.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

StudyDatabase take_up_study(const std::filesystem::path& file, const StudyPlan& plan, bool force,
                            WorkFolder& folder) {
  if (force || database_kind(file) != DatabaseKind::study) {
    StudyDatabase::create(file, plan, force);
    folder.clear();
    return {file, Database::Access::write};
  }
  StudyDatabase database(file, Database::Access::write);
  const StudyPlan before = database.plan();
  const auto refuse = [&](std::string_view why) {
    throw InputError(fmt::format("{}: {}; name another output, or start again with --force",
                                 file.string(), why));
  };
  if (const auto change = what_changed(before, plan)) {
    refuse(*change + " has changed since this study began, and results must not be mixed");
  }
  if (plan.replications < before.replications) {
    refuse(fmt::format("this study has {} replications, and cannot go down to {}",
                       before.replications, plan.replications));
  }
  database.reopen(plan);
  return database;
}

}  // namespace

OpenStudy::OpenStudy(const std::filesystem::path& file, const StudyPlan& plan, bool force)
    : plan_(plan),
      folder_(file, token_of(plan)),
      database_(take_up_study(file, plan, force, folder_)),
      records_(database_.records(plan)) {
  // What an interrupted sweep left. Its failures get another try, as do those in the database.
  RunRecords left;
  for (FinishedRun& finished : folder_.collect()) {
    if (finished.record.status == RunStatus::ok) accept(std::move(finished), left);
  }
  store(std::move(left));
}

void OpenStudy::merge() {
  RunRecords fresh;
  for (FinishedRun& finished : folder_.collect()) {
    run_seconds_ += finished.seconds;
    accept(std::move(finished), fresh);
  }
  store(std::move(fresh));
}

void OpenStudy::accept(FinishedRun finished, RunRecords& batch) const {
  const bool ok = finished.record.status == RunStatus::ok;
  if (finished.run < plan_.runs() && !records_.contains(finished.run) &&
      finished.record.figures.size() == (ok ? plan_.figures.size() : 0)) {
    batch.emplace(finished.run, std::move(finished.record));
  }
}

void OpenStudy::store(RunRecords batch) {
  if (batch.empty()) return;
  database_.add(plan_, batch);
  records_.merge(batch);
}

std::vector<RunIndex> OpenStudy::unfinished(std::vector<RunIndex> runs) const {
  std::erase_if(runs, [this](RunIndex run) { return records_.contains(run); });
  return runs;
}

Study OpenStudy::finish() {
  Study study = summarise(plan_, std::move(records_));
  std::vector<SummaryRow> rows;
  for (const VariantSummary& summary : study.summaries) {
    for (std::size_t i = 0; i < summary.figures.size(); ++i) {
      const Estimate& figure = summary.figures[i];
      rows.push_back({summary.variant, i, figure.samples, figure.mean, figure.low, figure.high});
    }
  }
  database_.set_summary(rows);
  folder_.clear();
  return study;
}

}  // namespace anchorsim
