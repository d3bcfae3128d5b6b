#include "anchorsim/models/random.hpp"

#include <cmath>
#include <stdexcept>

namespace anchorsim {

Random::Random(std::uint64_t seed, std::string_view purpose) : state_(seed) {
  for (const char letter : purpose) state_ = next() ^ static_cast<unsigned char>(letter);
  state_ = next();
}

std::uint64_t Random::next() {
  std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31U);
}

std::size_t Random::below(std::size_t bound) {
  if (bound == 0) throw std::invalid_argument("cannot draw one of no choices");
  // Draws under 2^64 mod bound would make the small results likelier.
  const std::uint64_t biased = (0 - std::uint64_t{bound}) % bound;
  std::uint64_t draw = next();
  while (draw < biased) draw = next();
  return draw % bound;
}

double Random::uniform() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

double Random::exponential(double mean) { return -mean * std::log1p(-uniform()); }

}  // namespace anchorsim
