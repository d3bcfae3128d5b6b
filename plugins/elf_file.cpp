#include "anchorsim/plugins/elf_file.hpp"

#include <link.h>

#include <cstring>
#include <fstream>
#include <string>

#include "anchorsim/models/error.hpp"

namespace anchorsim {

bool is_whole_elf_file(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw InputError("the plugin cannot be read");
  ElfW(Ehdr) header{};
  stream.read(reinterpret_cast<char*>(&header), sizeof header);
  if (std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) return false;
  // The dynamic linker explains a file that is for another kind of machine.
  if (stream && header.e_phentsize != sizeof(ElfW(Phdr))) return true;

  const std::uintmax_t size = std::filesystem::file_size(file);
  bool whole = stream.seekg(static_cast<std::streamoff>(header.e_phoff)).good();
  for (unsigned i = 0; whole && i < header.e_phnum; ++i) {
    ElfW(Phdr) segment{};
    whole = stream.read(reinterpret_cast<char*>(&segment), sizeof segment) &&
            segment.p_offset <= size && segment.p_filesz <= size - segment.p_offset;
  }
  if (!whole) throw InputError("the library is cut short; build or copy it again");
  return true;
}

bool file_contains(const std::filesystem::path& file, std::string_view bytes) {
  std::ifstream stream(file, std::ios::binary);
  std::string block(std::size_t{1} << 16, '\0');
  std::string window;
  while (stream.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0) {
    window.append(block, 0, static_cast<std::size_t>(stream.gcount()));
    if (window.find(bytes) != std::string::npos) return true;
    // The end is kept, since a match may begin in one block and finish in the next.
    if (window.size() > bytes.size()) window.erase(0, window.size() - bytes.size());
  }
  return false;
}

}  // namespace anchorsim
