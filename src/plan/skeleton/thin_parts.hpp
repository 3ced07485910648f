#pragma once

#include "plan/plan.hpp"
#include "plan/skeleton/depths.hpp"

namespace porepath {

/// The connected parts of the axis that have no depth, and so no bead. The tips of corners, at less
/// than half a square of the width, do not count.
std::vector<Omission> thin_parts(const Skeleton& skeleton, const std::vector<Depth>& depths,
                                 double width);

}  // namespace porepath
