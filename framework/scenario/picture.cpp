#include "anchorsim/framework/scenario/picture.hpp"

#include <utility>

namespace anchorsim {
namespace {

using namespace std::string_view_literals;

/// The number in `size` bytes at `at`, or 0 if the bytes end first.
std::size_t number_in(std::string_view bytes, std::size_t at, std::size_t size,
                      bool big_endian = true) {
  if (at + size > bytes.size()) return 0;
  std::size_t number = 0;
  for (std::size_t i = 0; i < size; ++i) {
    number = number * 256 + static_cast<unsigned char>(bytes[at + (big_endian ? i : size - 1 - i)]);
  }
  return number;
}

/// Whether an APP1 segment's Exif orientation is one of the four that swap the sides.
bool lies_on_its_side(std::string_view segment) {
  if (!segment.starts_with("Exif\0\0"sv)) return false;
  const std::string_view tiff = segment.substr(6);
  const auto number = [&](std::size_t at, std::size_t size) {
    return number_in(tiff, at, size, tiff.starts_with("MM"));
  };
  constexpr std::size_t orientation_tag = 0x112;
  const std::size_t directory = number(4, 4);
  for (std::size_t i = 0; i < number(directory, 2); ++i) {
    const std::size_t entry = directory + 2 + 12 * i;
    if (entry >= tiff.size()) break;
    if (number(entry, 2) == orientation_tag) return number(entry + 8, 2) >= 5;
  }
  return false;
}

Picture jpeg_in(std::string_view bytes) {
  Picture picture{"image/jpeg"};
  bool turned = false;
  for (std::size_t at = 2; number_in(bytes, at, 1) == 0xFF;) {
    const std::size_t marker = number_in(bytes, at + 1, 1);
    if (marker == 0xFF) {  // Padding.
      ++at;
      continue;
    }
    const std::size_t length = number_in(bytes, at + 2, 2);
    if (length < 2) break;
    const std::string_view segment = bytes.substr(at + 4, length - 2);
    if (marker == 0xE1) turned = turned || lies_on_its_side(segment);
    // The frame headers are C0 to CF, but for three that are tables.
    if (marker / 16 == 0xC && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
      if (bytes.find("\xFF\xD9"sv, at) == std::string_view::npos) break;
      picture.height = number_in(segment, 1, 2);
      picture.width = number_in(segment, 3, 2);
      break;
    }
    at += 2 + length;
  }
  if (turned) std::swap(picture.width, picture.height);
  return picture;
}

}  // namespace

std::optional<Picture> picture_in(std::string_view bytes) {
  Picture picture;
  if (bytes.starts_with("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"sv) &&
      bytes.rfind("IEND") != std::string_view::npos) {
    picture = {"image/png", number_in(bytes, 16, 4), number_in(bytes, 20, 4)};
  } else if (bytes.starts_with("\xFF\xD8"sv)) {
    picture = jpeg_in(bytes);
  }
  if (picture.width == 0 || picture.height == 0) return std::nullopt;
  return picture;
}

}  // namespace anchorsim
