// Work that a second core can do meanwhile.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace anchorsim {

/// Those that this process may use.
std::size_t available_cores();

enum class Threads {
  one,
  two,
  automatic,  ///< Two, if the process may use more than one core.
};

/// Does jobs one at a time, in the order in which they were posted. With one thread each is done as
/// it is posted, so the results are the same either way. A job's exception comes out of this
/// or a later call, after which the object is of no use.
class Background {
 public:
  using Ticket = std::size_t;

  explicit Background(Threads threads);
  /// Waits for the job that is under way, and drops the others.
  ~Background();

  /// Tickets count from 1.
  Ticket post(std::function<void()> job);
  /// Returns once that job is done, and so all before it.
  void wait_for(Ticket ticket);

 private:
  class Worker;
  std::unique_ptr<Worker> worker_;  // Absent with one thread.
  Ticket posted_ = 0;
};

}  // namespace anchorsim
