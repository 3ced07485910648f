#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// Line k has the ends 2k and 2k + 1.
Polyline ends_of(const std::vector<Polyline>& lines);

/// Runs through a network of lines, each line once, in as few trails as there can be: one for each
/// pair of odd junctions and free ends, or a single ring. At a junction, trails turn away from each
/// other and do not cross. A ring ends where it starts.
///
/// Ends within `reach` of each other make a junction, and lines shorter than that are part of it.
/// `width` is that of the beads, which keep a little apart there.
std::vector<Polyline> trails(std::vector<Polyline> lines, double reach, double width);

}  // namespace porepath
