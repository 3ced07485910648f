#include "plan/omissions.hpp"

#include "geometry/clip.hpp"
#include "geometry/measured_ring.hpp"

namespace porepath {

Omission omission_of(const Island& piece) {
    // The centroid of a bent wall or a ring is not on it.
    const Point middle = centroid(piece.outline());
    const MeasuredRing outline(piece.outline());
    return {contains(piece, middle) ? middle : outline.at(outline.place_of(middle)), area(piece)};
}

std::vector<Omission> beyond_reach(const Island& island, const Slice& core, double width) {
    if (core.empty()) return {omission_of(island)};
    std::vector<Omission> omissions;
    for (const Island& piece : difference({island}, offset(core, 0.6 * width, 0.05 * width))) {
        if (area(piece) >= width * width) omissions.push_back(omission_of(piece));
    }
    return omissions;
}

}  // namespace porepath
