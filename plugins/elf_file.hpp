// A look at a plugin file before the dynamic linker gets it.
#pragma once

#include <filesystem>

namespace anchorsim {

/// Whether the file is in the format of shared libraries. Throws InputError if it cannot be read or
/// has been cut short: the dynamic linker would crash on such a file.
bool is_whole_elf_file(const std::filesystem::path& file);

}  // namespace anchorsim
