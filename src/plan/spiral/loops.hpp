#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// How far offsets may stray, in line widths.
inline constexpr double offset_tolerance = 0.015;

/// `area` shrunk by `by`, less the slivers whose two sides would be all but one bead.
Slice shrunk(const Slice& area, double by, double width);

/// The rings of `area`, and their offsets one width apart until nothing is left.
std::vector<Ring> offset_loops(Slice area, double width);

}  // namespace porepath
