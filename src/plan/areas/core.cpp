#include "plan/areas/core.hpp"

#include <utility>

#include "geometry/clip.hpp"
#include "geometry/lookup/segment_grid.hpp"
#include "geometry/measured_ring.hpp"
#include "plan/bead_limits.hpp"
#include "plan/spiral/loops.hpp"

namespace porepath {
namespace {

constexpr double least_left_out = 0.25;  // in squares of a width. Less is the tip of a corner.

bool is_nearly_convex(const Ring& ring) {
    double turning = 0;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const auto [from, to] = edge(ring, i);
        turning +=
            std::abs(rough_angle_between(to - from, edge(ring, (i + 1) % ring.size()).to - to));
    }
    return turning < 2.2 * pi;
}

/// Takes out the convex holes with no other ring within `room`. They can be offset one by one, in
/// linear time, which a sweep over the whole island is not.
std::vector<Ring> take_lone_holes(Island& island, double room) {
    const SegmentGrid walls(edges(island), 2 * room);
    std::vector<Ring> lone;
    Island rest;
    int end = 0;
    for (Ring& ring : island.rings) {
        const int first = std::exchange(end, end + static_cast<int>(ring.size()));
        bool alone = first > 0 && is_nearly_convex(ring);
        for (int i = first; alone && i < end; ++i) {
            const Segment& own = walls.segments()[i];
            walls.near(own.at(0.5), own.length() / 2 + room, [&](int other) {
                alone = alone && ((other >= first && other < end) ||
                                  distance(own, walls.segments()[other]) > room);
            });
        }
        (alone ? lone : rest.rings).push_back(std::move(ring));
    }
    island = std::move(rest);
    return lone;
}

void add_hole(Slice& islands, Ring hole, double width) {
    const double tolerance = offset_tolerance * width;
    std::ranges::reverse(hole);
    const Slice grown = offset({{{std::move(hole)}}}, width / 2, tolerance);
    if (grown.empty()) return;  // smaller than the grid of the offsets
    Ring ring = simplified_ring(grown[0].outline(), tolerance);
    std::ranges::reverse(ring);
    const auto owner = std::find_if(islands.begin(), islands.end() - 1, [&](const Island& island) {
        return contains(island, ring[0]);
    });
    owner->rings.push_back(std::move(ring));
}

}  // namespace

Omission omission_of(const Island& piece) {
    // The centroid of a bent wall or a ring is not on it.
    const Point middle = centroid(piece.outline());
    const MeasuredRing outline(piece.outline());
    return {contains(piece, middle) ? middle : outline.at(outline.place_of(middle)), area(piece)};
}

std::vector<Omission> Core::omissions() const {
    std::vector<Omission> all;
    std::ranges::transform(left_out, std::back_inserter(all), omission_of);
    return all;
}

Core core_of(const Island& island, double width) {
    Island rest = island;
    std::vector<Ring> lone = take_lone_holes(rest, 1.5 * width);
    Core core{inset({rest}, width / 2, closest_passes * width, offset_tolerance * width), {}};
    if (core.islands.empty()) return {{}, {island}};
    for (const Island& piece :
         difference({rest}, offset(core.islands, 0.6 * width, 0.05 * width))) {
        if (area(piece) >= least_left_out * width * width) core.left_out.push_back(piece);
    }
    for (Ring& hole : lone) add_hole(core.islands, std::move(hole), width);
    return core;
}

}  // namespace porepath
