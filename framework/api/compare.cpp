#include "anchorsim/framework/api/compare.hpp"

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/api/json.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/store/database.hpp"
#include "anchorsim/framework/study/figure_text.hpp"

namespace anchorsim::api {
namespace {

CompareResult within_study(const CompareRequest& request, Observer& observer) {
  if (database_kind(request.a) == DatabaseKind::run) {
    fail_at(request.a.string(), 0, "name another run to compare it with");
  }
  CompareResult result;
  result.studies.push_back({request.a, load_study(request.a, observer)});
  const Study& study = result.studies.front().study;
  if (!study.plan.keys.empty()) {
    result.comparisons =
        compare_within(study, request.by.empty() ? study.plan.keys.front() : request.by);
  }
  if (result.comparisons.empty()) {
    fail_at(request.a.string(), 0, "the study has no two variants to compare");
  }
  return result;
}

CompareResult between_files(const CompareRequest& request, Observer& observer) {
  if (!request.by.empty()) {
    throw InputError(Message::option("by") + " is for the variants of one study");
  }
  CompareResult result;
  if (database_kind(request.a) == DatabaseKind::study) {
    result.studies.push_back({request.a, load_study(request.a, observer)});
    result.studies.push_back({request.b, load_study(request.b, observer)});
    const Study& a = result.studies.front().study;
    const Study& b = result.studies.back().study;
    result.comparisons = compare_studies(a, b);
    if (a.plan.warmup != b.plan.warmup) observer.warn("the studies have different warm-ups");
  } else {
    result.comparisons.push_back(compare_runs(request.a, request.b));
  }
  for (Comparison& comparison : result.comparisons) {
    comparison.a.name = trimmed(request.a.string() + ' ' + comparison.a.name);
    comparison.b.name = trimmed(request.b.string() + ' ' + comparison.b.name);
  }
  return result;
}

Json comparison_json(const Comparison& comparison) {
  Json metrics = Json::object();
  for (const Difference& difference : comparison.differences) {
    metrics[difference.figure.name] = {{"a", difference.a},
                                       {"b", difference.b},
                                       {"difference", estimate_json(difference.change)},
                                       {"evidence", name_of(difference.evidence())}};
  }
  return {{"a", comparison.a.name},
          {"b", comparison.b.name},
          {"pairs", comparison.pairs},
          {"verdict", verdict_on(comparison)},
          {"metrics", std::move(metrics)}};
}

Json compared_study_json(const ComparedStudy& compared) {
  return {{"file", compared.file.string()}, {"sizing", sizing_json(compared.study)}};
}

}  // namespace

CompareResult compare(const CompareRequest& request, Observer& observer) {
  return request.b.empty() ? within_study(request, observer) : between_files(request, observer);
}

std::string to_json(const CompareResult& result) {
  return json_text({{"comparisons", json_array(result.comparisons, comparison_json)},
                    {"studies", json_array(result.studies, compared_study_json)}});
}

}  // namespace anchorsim::api
