#pragma once

#include "formats/expression.hpp"

namespace porepath {

/// Start or end code with each `[key]` and `{expression}` replaced by its value, and only the
/// chosen branch of each `{if}`, `{elsif}`, `{else}`, `{endif}`. Other branches must be well
/// formed, but may name values that do not exist. The code may have 64 kB and the result 1 MB.
/// Throws `Error` with "line N: cause".
std::string expand_template(std::string_view code, const Variables& variables);

}  // namespace porepath
