#include "solid/material.hpp"

#include "geometry/clip.hpp"
#include "solid/nesting.hpp"

namespace porepath {
namespace {

constexpr double straightness = 2e-4;  // above the rounding of a float at the size of a bed
constexpr double clearance = 1e-3;     // above the gap that straightening opens between shells

// Douglas and Peucker keep a needless point where several tie, as along an edge parallel to a
// chord, so a second pass looks at each point's neighbours.
Ring corners_of(const Ring& contour) {
    const Ring ring = simplified_ring(contour, straightness);
    Ring kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point before = kept.empty() ? ring.back() : kept.back();
        const Point after = i + 1 == ring.size() && !kept.empty() ? kept[0] : edge(ring, i).to;
        if (distance(Segment{before, after}, ring[i]) > straightness &&
            distance(before, ring[i]) > clearance) {
            kept.push_back(ring[i]);
        }
    }
    return kept;
}

void straighten(std::vector<Ring>& rings) {
    for (Ring& ring : rings) ring = corners_of(ring);
    std::erase_if(rings, [](const Ring& ring) { return ring.size() < 3; });
}

Slice united(std::vector<Ring> rings) {
    Slice wound = fill(rings, FillRule::non_zero);
    std::vector<Ring> bodies;
    for (Ring& ring : rings) {
        if (area(ring) > 0) bodies.push_back(ring);
        std::ranges::reverse(ring);
    }
    if (bodies.size() == rings.size()) return wound;
    // Within a body, the winding is negative only where pores overlap.
    const Slice negative = fill(rings, FillRule::positive);
    return negative.empty() ? wound : difference(wound, intersection(negative, fill(bodies)));
}

}  // namespace

Slice material_within(std::vector<Ring> contours) {
    straighten(contours);
    if (auto slice = nested(contours, clearance)) return std::move(*slice);

    contours = rings_of(united(std::move(contours)));
    straighten(contours);
    if (auto slice = nested(contours, clearance)) return std::move(*slice);

    // Shells touch, and rounding has left a hair of air between them.
    const Slice closed =
        offset(offset(fill(contours), clearance / 2, straightness), -clearance / 2, straightness);
    contours = rings_of(closed);
    straighten(contours);
    return nested(contours, clip_grid).value_or(closed);
}

}  // namespace porepath
