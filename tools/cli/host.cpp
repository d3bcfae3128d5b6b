#include "cli/host.hpp"

#include <utility>

namespace anchorsim::cli {
namespace {

thread_local Host* current_host = nullptr;

}  // namespace

Host* Host::current() { return current_host; }
Host::Host() : earlier_(std::exchange(current_host, this)) {}
Host::~Host() { current_host = earlier_; }

}  // namespace anchorsim::cli
