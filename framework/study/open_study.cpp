#include "anchorsim/framework/study/open_study.hpp"

#include <fmt/core.h>

#include <chrono>
#include <thread>

#include "anchorsim/framework/study/identity.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// Short, as the workers go unwatched meanwhile and no new reader gets in.
constexpr std::chrono::milliseconds study_lock_wait(50);
constexpr int tries_before_telling = 10;

StudyDatabase open_or_begin(const std::filesystem::path& file, const StudyPlan& plan, bool force,
                            WorkFolder& folder) {
  if (force || database_kind(file) != DatabaseKind::study) {
    StudyDatabase::create(file, plan, force);
    folder.clear();
  }
  Database database(file, Database::Access::write);
  // The workers' files are removed after the last commit, so that must outlast a power cut.
  database.execute("PRAGMA synchronous = EXTRA");
  database.wait_for_locks(study_lock_wait);
  return StudyDatabase(std::move(database));
}

void require_same_study(const std::filesystem::path& file, const StudyPlan& before,
                        const StudyPlan& plan) {
  const auto refuse = [&](std::string_view why) {
    throw InputError(fmt::format("{}: {}; name another output, or start again with {}",
                                 file.string(), why, Message::option("force")));
  };
  if (const auto change = what_changed(before, plan)) {
    refuse(*change + " has changed since this study began, and results must not be mixed");
  }
  if (plan.replications < before.replications) {
    refuse(fmt::format("this study has {} replications, and cannot go down to {}",
                       before.replications, plan.replications));
  }
}

}  // namespace

OpenStudy::OpenStudy(const std::filesystem::path& file, const StudyPlan& plan, bool force,
                     Notify notify, std::function<bool()> interrupted)
    : plan_(plan),
      notify_(std::move(notify)),
      interrupted_(std::move(interrupted)),
      folder_(file, token_of(plan)),
      database_(open_or_begin(file, plan, force, folder_)) {
  when_unlocked([&] { require_same_study(file, database_.plan(), plan); });
  when_unlocked([&] {
    database_.reopen(plan);
    records_ = database_.records(plan);
  });
  // What an interrupted sweep left. Its failures get another try, as do those in the database.
  for (FinishedRun& finished : folder_.collect()) {
    if (finished.record.status == RunStatus::ok) accept(std::move(finished));
  }
}

void OpenStudy::merge() {
  for (FinishedRun& finished : folder_.collect()) {
    run_seconds_ += finished.seconds;
    accept(std::move(finished));
  }
  try {
    store_results();
  } catch (const DatabaseLocked&) {
    return;  // The workers' files still have them, should this process end.
  }
}

void OpenStudy::accept(FinishedRun finished) {
  const bool ok = finished.record.status == RunStatus::ok;
  if (finished.run < plan_.runs() &&
      finished.record.figures.size() == (ok ? plan_.figures.size() : 0) &&
      records_.emplace(finished.run, finished.record).second) {
    finished.record.reason = Message(finished.record.reason).spelled();
    unstored_.emplace(finished.run, std::move(finished.record));
  }
}

void OpenStudy::store_results() {
  if (unstored_.empty()) return;
  database_.add(plan_, unstored_);
  unstored_.clear();
}

void OpenStudy::when_unlocked(const std::function<void()>& step) const {
  for (std::size_t tries = 1;; ++tries) {
    try {
      return step();
    } catch (const DatabaseLocked& lock) {
      if (tries >= tries_before_telling && interrupted_()) throw;
      if (tries == tries_before_telling) {
        notify_(
            fmt::format("{}; waiting for that to end its query or close the file", lock.what()));
      }
    }
    std::this_thread::sleep_for(study_lock_wait);
  }
}

std::vector<RunIndex> OpenStudy::unfinished(std::vector<RunIndex> runs) const {
  std::erase_if(runs, [this](RunIndex run) { return records_.contains(run); });
  return runs;
}

bool OpenStudy::store_all(const std::vector<VariantSummary>& summaries) {
  std::vector<SummaryRow> rows;
  for (const VariantSummary& summary : summaries) {
    for (std::size_t i = 0; i < summary.figures.size(); ++i) {
      const Estimate& figure = summary.figures[i];
      rows.push_back({summary.variant, i, figure.samples, figure.mean, figure.low, figure.high});
    }
  }
  try {
    when_unlocked([&] {
      store_results();
      database_.set_summary(rows);
    });
  } catch (const DatabaseLocked&) {
    return false;
  }
  folder_.clear();
  return true;
}

}  // namespace anchorsim
