#include <boost/crc.hpp>
#include <cstdint>

#include "anchorsim/framework/files/text.hpp"
#include "fuzz/readers.hpp"

namespace anchorsim::fuzz {
namespace {

std::string little_endian(std::size_t value, int bytes) {
  std::string result;
  for (int i = 0; i < bytes; ++i) result += static_cast<char>(value >> (8 * i));
  return result;
}

}  // namespace

std::string zip_of(std::string_view parts) {
  std::string files;
  std::string directory;
  const std::vector<std::string_view> all = split(parts, "\f");
  for (std::string_view content : all) {
    const std::string path(take_line(content));
    boost::crc_32_type checksum;
    checksum.process_bytes(content.data(), content.size());
    // Version 2.0; no flags, compression or date; and no extra field.
    const std::string header = little_endian(20, 2) + little_endian(0, 8) +
                               little_endian(checksum.checksum(), 4) +
                               little_endian(content.size(), 4) + little_endian(content.size(), 4) +
                               little_endian(path.size(), 2) + little_endian(0, 2);
    directory.append("PK\1\2").append(little_endian(20, 2)).append(header).append(10, '\0');
    directory.append(little_endian(files.size(), 4)).append(path);
    files.append("PK\3\4").append(header).append(path).append(content);
  }
  const std::string count = little_endian(all.size(), 2);
  return files + directory + "PK\5\6" + little_endian(0, 4) + count + count +
         little_endian(directory.size(), 4) + little_endian(files.size(), 4) + little_endian(0, 2);
}

}  // namespace anchorsim::fuzz
