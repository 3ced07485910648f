#pragma once

#include <array>

#include "geometry/segment_grid.hpp"
#include "plan/stroke.hpp"

namespace porepath {

/// What lies nearest to one side of a knot: another pass of the stroke, or a wall.
struct Flank {
    static constexpr int nothing = -1;
    static constexpr int wall = -2;

    int knot = nothing;  // the nearest knot of that pass
    double gap = infinity;
    Point towards;  // at length one
};

using Flanks = std::array<Flank, 2>;  // left, then right

/// The flanks of every knot of an evenly sampled stroke. Passes are sought within `reach`, and
/// walls within half of it.
std::vector<Flanks> find_flanks(const Stroke& stroke, const SegmentGrid& walls, double reach);

}  // namespace porepath
