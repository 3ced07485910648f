#pragma once

#include <functional>

#include "geometry/lookup/ring_index.hpp"
#include "plan/bead_limits.hpp"

namespace porepath {

inline bool is_on_wall(const Segment& side, const SegmentGrid& walls) {
    return walls.nearest(side.at(0.5), 1e-3).has_value();
}

/// The runs of wanted edges round an area. A ring that is all wanted ends where it starts.
std::vector<Polyline> stretches_of(const Slice& area,
                                   const std::function<bool(const Segment&)>& is_wanted);

/// The parts of an island, given by its `walls`, that are beyond `planned_reach` from `ground`.
/// Slivers along a wall, in which no centre line runs, are left out, and so are specks that a bead
/// spans however it runs. An island with no ground at all has nothing to plan for, and gives none.
Slice find_air(const RingIndex& walls, const RingIndex& ground, double width);

}  // namespace porepath
