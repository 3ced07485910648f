#pragma once

#include "job/layer.hpp"

namespace porepath {

/// The job's start and end code with their placeholders replaced. `title` is the part's file name.
/// Throws `Error` with the setting, the line within it and the cause.
CustomCode expanded_code(const Job& job, const std::string& title);

}  // namespace porepath
