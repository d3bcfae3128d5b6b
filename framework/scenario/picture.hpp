// What kind of picture a file holds, and its size, told from its first bytes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace anchorsim {

struct Picture {
  std::string media_type;
  std::size_t width = 0;  ///< In pixels, as it is shown: a camera may store it on its side.
  std::size_t height = 0;
};

/// Nothing unless the bytes are a PNG or JPEG picture that has a size and an end.
std::optional<Picture> picture_in(std::string_view bytes);

}  // namespace anchorsim
