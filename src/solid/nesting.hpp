#pragma once

#include <optional>

#include "geometry/polygon.hpp"

namespace porepath {

/// Sorts rings into islands without a Boolean, in about linear time. Gives nothing if they are not
/// already a slice's boundary: if edges cross or come within `clearance` of a corner that is not
/// their own, or if an outline lies in material or a hole outside it.
std::optional<Slice> nested(const std::vector<Ring>& rings, double clearance);

}  // namespace porepath
