// The command `compare`: two runs, two studies, or the variants of one study, side by side.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "anchorsim/framework/api/observer.hpp"
#include "anchorsim/framework/study/compare.hpp"

namespace anchorsim::api {

struct CompareRequest {
  std::filesystem::path a;
  std::filesystem::path b;  ///< If empty, the variants of the study `a` are compared.
  std::string by;           ///< Within one study, the key to compare along. Default: the first.
};

struct ComparedStudy {
  std::filesystem::path file;
  Study study;
};

struct CompareResult {
  std::vector<Comparison> comparisons;
  std::vector<ComparedStudy> studies;  ///< Each that was read.
};

CompareResult compare(const CompareRequest& request, Observer& observer);
std::string to_json(const CompareResult& result);

}  // namespace anchorsim::api
