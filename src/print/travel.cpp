#include "print/travel.hpp"

#include "geometry/clip.hpp"

namespace porepath {

std::optional<Polyline> way_into_layer(const Segment& way, const Ground& ground) {
    if (ground.boundary.encloses(way)) return Polyline{way.from, way.to};
    const auto way_over = [&](const Slice& material) {
        const Boundary boundary(material);
        return Comb(material, boundary, ground.line_width).route(way);
    };
    if (auto line = way_over(ground.below)) return line;

    // The start overhangs. What oozes on the last stretch is buried by the beads that follow.
    std::vector<Ring> rings = rings_of(ground.below);
    std::ranges::copy(rings_of(ground.slice), std::back_inserter(rings));
    return way_over(fill(rings));
}

}  // namespace porepath
