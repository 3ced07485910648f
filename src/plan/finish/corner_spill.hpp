#pragma once

#include "geometry/lookup/segment_grid.hpp"
#include "plan/stroke.hpp"

namespace porepath {

/// In line widths. A real bead's edge is no sharper.
constexpr double harmless_spill = 0.12;

/// How far the two beads that meet at vertex `i` would reach over a wall near it, if it stood at
/// `place`. The vertex is no end of an open stroke.
double corner_spill(const Stroke& stroke, std::size_t i, Point place, const SegmentGrid& walls,
                    double width);

}  // namespace porepath
