// Each reader of users' files as a function of raw bytes, for libFuzzer and for replaying its
// seeds.
#pragma once

#include <string>
#include <string_view>

namespace anchorsim::fuzz {

/// Gives `bytes` to the reader that a folder of seeds/ is named after. Returns whether it accepted
/// them. A refusal is a one-line InputError: any other exception is a finding, and is passed on.
bool accepts(std::string_view reader, const std::string& bytes);

/// A zip file of `parts`: each is a line with its path, then its content, up to a form feed.
/// Fuzzing the parts reaches the XML, where a changed zip file would only fail its checksums.
std::string zip_of(std::string_view parts);

}  // namespace anchorsim::fuzz
