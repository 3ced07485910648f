#pragma once

#include <filesystem>
#include <string>

namespace porepath {

/// Text as any editor saves it, turned into UTF-8 with `\n` for every line end and no byte-order
/// mark. UTF-16 is known by its mark or by starting in ASCII. Bytes of a legacy code page are
/// passed on as they are, since nothing says which page it is.
std::string decode_text(std::string bytes);

/// The whole file, decoded. Throws `Error` if it cannot be read.
std::string read_text(const std::filesystem::path& path);

}  // namespace porepath
