#include "print/lean.hpp"

#include "geometry/measured_ring.hpp"
#include "plan/sparse/infill_area.hpp"

namespace porepath {

std::optional<Unsupported> steepest_lean(const Slice& own, const Slice& below,
                                         const Boundary& whole_below, double layer_height,
                                         double line_width, double limit) {
    if (below.empty()) return std::nullopt;
    const Boundary ground(below);
    const SegmentGrid edges_below(edges(below), line_width);
    // Half a degree allows for the facets of a mesh.
    double most = layer_height * std::tan(std::min(limit + 0.5, 89.0) * pi / 180);
    // A hollow's outline is only so exact, and beside a floor it is drawn at 45 degrees.
    const double over_hollow = most + 3 * infill_tolerance * line_width;
    const auto overhang_at = [&](Point p) {
        if (edges_below.nearest(p, most)) return 0.0;
        const auto foot = edges_below.nearest(p, 12 * layer_height);
        if (!foot || ground.encloses(p)) return 0.0;
        const double overhang = distance(foot->at, p);
        return overhang < over_hollow && whole_below.encloses(p) ? 0 : overhang;
    };
    std::optional<Unsupported> found;
    for (const Ring& outline : rings_of(own)) {
        const MeasuredRing ring(outline);
        for (int k = 0; k < ring.length() / line_width; ++k) {
            double overhang = infinity;
            for (int near = -1; near <= 1 && overhang > most; ++near)
                overhang = std::min(overhang, overhang_at(ring.at((k + near) * line_width)));
            if (overhang <= most) continue;
            most = overhang;
            found = {Unsupported::Kind::leaning, ring.at(k * line_width), 0,
                     std::atan2(overhang, layer_height) * 180 / pi};
        }
    }
    return found;
}

}  // namespace porepath
