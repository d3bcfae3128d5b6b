#include "anchorsim/framework/store/background.hpp"

#include <numeric>
#include <stdexcept>
#include <vector>

#include "support/catch.hpp"

using namespace anchorsim;

TEST_CASE("jobs in the background are done in order") {
  std::vector<int> done;
  Background background(GENERATE(Threads::one, Threads::two));
  Background::Ticket last = 0;
  for (int i = 0; i < 1000; ++i) last = background.post([&done, i] { done.push_back(i); });
  background.wait_for(last);
  std::vector<int> expected(1000);
  std::iota(expected.begin(), expected.end(), 0);
  CHECK(done == expected);
}

TEST_CASE("a job that fails stops the others, and the caller hears of it") {
  bool went_on = false;
  const auto work = [&](Threads threads) {
    Background background(threads);
    background.post([] { throw std::runtime_error("the disk is full"); });
    background.wait_for(background.post([&] { went_on = true; }));
  };
  CHECK_THROWS_WITH(work(Threads::one), "the disk is full");
  CHECK_THROWS_WITH(work(Threads::two), "the disk is full");
  CHECK_FALSE(went_on);
}
