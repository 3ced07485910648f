#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace porepath {

/// Calls `take` for each `key = value` line. A line that starts with `#` or `;` is a comment;
/// later in a line both belong to the value, as in PrusaSlicer. An `Error`, from `take` too, is
/// thrown with the file and the line.
void read_settings_file(const std::filesystem::path& path,
                        const std::function<void(std::string_view, std::string_view)>& take);

/// Without the blanks at either end.
std::string_view trimmed(std::string_view text);

}  // namespace porepath
