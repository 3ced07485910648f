#pragma once

#include <string>

#include "plan/plan.hpp"

namespace porepath {

/// The planner's stages on a slice that is not empty, side by side, like figure 5 of Zhai and Chen.
std::string explain_svg(const Slice& slice, const PlanOptions& options, int layer);

}  // namespace porepath
