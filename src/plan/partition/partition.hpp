#pragma once

#include <array>

#include "geometry/polygon.hpp"

namespace porepath {

inline constexpr int no_cut = -1;

/// A simply connected piece of an island, bounded by walls and cuts. A cut that has the region on
/// both sides is a slit, and appears in the outline twice.
struct Region {
    Ring outline;           // anticlockwise
    std::vector<int> cuts;  // for each edge of the outline, its cut or `no_cut`
};

/// A straight line across a neck.
struct Cut {
    Segment line;
    std::array<int, 2> regions{};  // to its left and right
};

struct Partition {
    std::vector<Region> regions;
    std::vector<Cut> cuts;
};

/// The borders of the generalized Voronoi cells of the holes and the outline (Zhai and Chen,
/// eq. 5). The rings are sampled `spacing` apart.
std::vector<Segment> voronoi_borders(const Island& island, double spacing);

/// The dual of that diagram (section 4.1): each border between two cells gives the shortest line
/// between their rings, if the circle on that line is empty or no other cut reaches the ring.
/// Cuts do not cross each other or a hole.
Partition cut_at_necks(const Island& island, double spacing);

/// The union of two regions that both border on `cut`. Any other cut between them becomes a slit,
/// so the union never closes round a hole.
Region united(const Region& a, const Region& b, int cut);

}  // namespace porepath
