// A look at a plugin file before the dynamic linker gets it.
#pragma once

#include <filesystem>
#include <string_view>

namespace anchorsim {

/// Whether the file is in the format of shared libraries. Throws InputError if it cannot be read or
/// has been cut short: the dynamic linker would crash on such a file.
bool is_whole_elf_file(const std::filesystem::path& file);

/// Whether these bytes, of which there must be some, occur anywhere in the file.
bool file_contains(const std::filesystem::path& file, std::string_view bytes);

}  // namespace anchorsim
