#include "anchorsim/framework/store/background.hpp"

#include <sched.h>

#include <algorithm>
#include <condition_variable>
#include <csignal>
#include <deque>
#include <mutex>
#include <system_error>
#include <thread>

namespace anchorsim {

std::size_t available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof(cores), &cores) == 0) return CPU_COUNT(&cores);
  return std::max(std::thread::hardware_concurrency(), 1U);
}

class Background::Worker {
 public:
  Worker() : thread_([this] { work(); }) {}
  ~Worker() {
    {
      const std::lock_guard lock(mutex_);
      ending_ = true;
    }
    has_work_.notify_one();
    thread_.join();
  }

  void post(std::function<void()> job) {
    {
      const std::lock_guard lock(mutex_);
      if (failure_) std::rethrow_exception(failure_);
      jobs_.push_back(std::move(job));
    }
    has_work_.notify_one();
  }

  void wait_for(Ticket ticket) {
    std::unique_lock lock(mutex_);
    has_done_.wait(lock, [&] { return done_ >= ticket || failure_; });
    if (done_ < ticket) std::rethrow_exception(failure_);
  }

 private:
  void work() {
    // A request to end is for the caller's thread to hear.
    sigset_t requests;
    sigemptyset(&requests);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&requests, signal);
    pthread_sigmask(SIG_BLOCK, &requests, nullptr);

    std::unique_lock lock(mutex_);
    while (!failure_) {
      has_work_.wait(lock, [&] { return ending_ || !jobs_.empty(); });
      if (ending_) return;
      const std::function<void()> job = std::move(jobs_.front());
      jobs_.pop_front();
      lock.unlock();
      try {
        job();
        lock.lock();
        ++done_;
      } catch (...) {
        lock.lock();
        failure_ = std::current_exception();
      }
      has_done_.notify_one();
    }
  }

  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable has_done_;
  std::deque<std::function<void()>> jobs_;
  Ticket done_ = 0;
  std::exception_ptr failure_;
  bool ending_ = false;
  std::thread thread_;  // Last, since it starts at once.
};

Background::Background(Threads threads) {
  if (threads == Threads::one || (threads == Threads::automatic && available_cores() < 2)) return;
  try {
    worker_ = std::make_unique<Worker>();
  } catch (const std::system_error&) {
    // The user's limit on processes allows no thread, and the caller's will do.
  }
}

Background::~Background() = default;

Background::Ticket Background::post(std::function<void()> job) {
  worker_ ? worker_->post(std::move(job)) : job();
  return ++posted_;
}

void Background::wait_for(Ticket ticket) {
  if (worker_) worker_->wait_for(ticket);
}

}  // namespace anchorsim
