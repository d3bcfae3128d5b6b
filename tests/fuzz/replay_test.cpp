#include "fuzz/readers.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {

// A seed that is refused teaches the fuzzer little. Findings are kept as seeds named "found-...".
TEST_CASE("each fuzzing seed is accepted, and each past finding is handled") {
  const std::filesystem::path seeds = source_path("tests/fuzz/seeds");
  for (const auto& folder : std::filesystem::directory_iterator(seeds)) {
    const std::string reader = folder.path().filename();
    for (const auto& seed : std::filesystem::directory_iterator(folder)) {
      INFO(seed.path());
      bool accepted = false;
      CHECK_NOTHROW(accepted = fuzz::accepts(reader, contents_of(seed.path())));
      if (!seed.path().filename().string().starts_with("found-")) CHECK(accepted);
    }
  }
}

}  // namespace anchorsim::test
