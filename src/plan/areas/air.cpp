#include "plan/areas/air.hpp"

#include "geometry/clip.hpp"

namespace porepath {
namespace {

constexpr double outer_bead_depth = 0.45;  // of its centre line, in widths
constexpr double air_tolerance = 0.03;

/// How far a wall may stand out from the layer below, and still have its bead carried.
constexpr double slight_overhang = planned_reach + outer_bead_depth;

/// Whether all of a piece of the island that is not over ground lies close between the two.
bool is_sliver(const Island& piece, const SegmentGrid& walls, const SegmentGrid& ground,
               double reach) {
    for (const Segment& side : edges(piece)) {
        const double count = std::ceil(side.length() / (2 * reach));
        for (int k = 0; k < count; ++k) {
            const Point p = side.at(k / count);
            if (!ground.nearest(p, reach) || !walls.nearest(p, reach)) return false;
        }
    }
    return true;
}

/// Drops the clockwise rings that are clear of all the others, and so take nothing from them.
std::vector<Ring> near_positive(std::vector<Ring> rings) {
    std::vector<Box> boxes;
    for (const Ring& ring : rings) {
        if (area(ring) > 0) boxes.push_back(bounds(ring));
    }
    const BoxTree positive(boxes);
    std::erase_if(rings, [&](const Ring& ring) { return positive.touching(bounds(ring)).empty(); });
    return rings;
}

/// The island less the ground, but for slivers along its walls.
Slice not_over_ground(const RingIndex& walls, const RingIndex& ground, double width) {
    // Most rings run close along one of the layer below. Such pairs enclose only slivers between
    // them, so both can be left out of the Booleans.
    const double slight = slight_overhang * width;
    std::vector<Ring> own;
    std::vector<std::size_t> paired;
    for (std::size_t i = 0; i < walls.rings().size(); ++i) {
        const Ring& ring = walls.rings()[i];
        const std::optional<std::size_t> under = ground.ring_along(ring, slight);
        if (under && area(ring) * area(ground.rings()[*under]) > 0 &&
            walls.ring_along(ground.rings()[*under], slight) == i) {
            paired.push_back(*under);
        } else {
            own.push_back(ring);
        }
    }
    std::ranges::sort(paired);
    for (const std::size_t i : ground.touching(bounds(walls.rings().front()).grown(width))) {
        if (!std::ranges::binary_search(paired, i))
            own.emplace_back(ground.rings()[i].rbegin(), ground.rings()[i].rend());
    }
    Slice pieces = fill(near_positive(std::move(own)));
    std::erase_if(pieces, [&](const Island& piece) {
        return is_sliver(piece, walls.edges(), ground.edges(), slight);
    });
    return pieces;
}

}  // namespace

std::vector<Polyline> stretches_of(const Slice& area,
                                   const std::function<bool(const Segment&)>& is_wanted) {
    std::vector<Polyline> lines;
    for (const Ring& ring : rings_of(area)) {
        std::size_t first = 0;
        while (first < ring.size() && is_wanted(edge(ring, first))) ++first;
        if (first == ring.size()) {
            lines.push_back(closed_polyline(ring));
            continue;
        }
        Polyline line;
        for (std::size_t k = 1; k <= ring.size(); ++k) {
            const Segment side = edge(ring, (first + k) % ring.size());
            line.push_back(side.from);
            if (is_wanted(side)) continue;
            if (line.size() > 1) lines.push_back(line);
            line.clear();
        }
    }
    return lines;
}

Slice find_air(const RingIndex& walls, const RingIndex& ground, double width) {
    const Slice pieces = not_over_ground(walls, ground, width);
    if (pieces.empty() || area(pieces) > area(Island{walls.rings()}) - 0.01 * width * width)
        return {};
    const auto near_edges = [&](bool of_wall, double reach) {
        std::vector<Polyline> lines = stretches_of(pieces, [&](const Segment& side) {
            return is_on_wall(side, walls.edges()) == of_wall;
        });
        for (Polyline& line : lines) line = simplified(line, air_tolerance * width);
        return thicken(lines, reach * width, air_tolerance * width);
    };
    const Slice air = difference(pieces, near_edges(false, planned_reach));
    Slice crossed = difference(air, near_edges(true, outer_bead_depth));
    std::erase_if(crossed,
                  [&](const Island& part) { return norm(bounds(part.outline()).size()) < width; });
    if (crossed.empty()) return crossed;
    return intersection(air, offset(crossed, 0.75 * width, air_tolerance * width));
}

}  // namespace porepath
