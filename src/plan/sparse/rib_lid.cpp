#include "plan/sparse/rib_lid.hpp"

#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "geometry/lookup/segment_grid.hpp"
#include "geometry/measured_ring.hpp"
#include "plan/sparse/infill_area.hpp"
#include "plan/sparse/ribs.hpp"

namespace porepath {
namespace {

/// Bands of one line width, one width apart, square across a wall's middle line. They reach past
/// the faces, and go on past the ends of the line.
Slice rungs_along(const Polyline& axis, const SegmentGrid& faces, double width) {
    const double span = length(axis);
    const MeasuredRing line(axis);
    const auto on_axis = [&](double place) {
        return line.at(std::clamp(place, 0.0, 0.999999 * span));
    };
    const auto depth = [&](double place) {
        std::optional<SegmentGrid::Foot> face;
        for (double reach = width; !face; reach *= 2) face = faces.nearest(on_axis(place), reach);
        return distance(on_axis(place), face->at);
    };
    const auto rail = [&](double place) {
        const double within = std::clamp(place, 0.0, span);
        const Point heading = unit(on_axis(within + 2 * width) - on_axis(within - 2 * width));
        const Point middle = on_axis(place) + (place - within) * heading;
        const Point aside = (1.5 * depth(place) + width) * left_of(heading);
        return Segment{middle - aside, middle + aside};
    };
    const bool is_ring = axis.front() == axis.back();
    const double first = is_ring ? 0 : -2 * depth(0) - width;
    const double last = is_ring ? span : span + 2 * depth(span) + width;
    std::vector<Ring> bands;
    for (int k = 0; first + 2 * (k + 1) * width <= last; ++k) {
        const Segment one = rail(first + 2 * k * width);
        const Segment other = rail(first + (2 * k + 1) * width);
        bands.push_back({one.from, other.from, other.to, one.to});
    }
    return fill(bands);
}

/// At a junction, the longer wall goes through.
Slice rungs_in(const Island& wall, std::vector<Polyline> axes, double width) {
    const double tolerance = infill_tolerance * width;
    const SegmentGrid faces(edges(wall), 2 * width);
    std::ranges::stable_sort(axes, std::greater{},
                             [](const Polyline& axis) { return length(axis); });
    Slice rungs;
    Slice free{wall};
    for (const Polyline& axis : axes) {
        if (length(axis) == 0) continue;
        const Slice own =
            without_thin(intersection(rungs_along(axis, faces, width), free), 0.4 * width);
        free = difference(free, offset(own, 0.9 * width, tolerance));
        rungs.insert(rungs.end(), own.begin(), own.end());
    }
    return rungs;
}

}  // namespace

std::vector<Ring> rib_lid(const Slice& core, double line_width) {
    std::vector<Ring> loops;
    for (const Island& wall : core) {
        std::vector<Polyline> axes = rib_axes(wall, line_width);
        if (axes.size() == 1 && axes[0].front() == axes[0].back()) {
            std::ranges::move(RibLayers(line_width, line_width).next({wall}),
                              std::back_inserter(loops));
            continue;
        }
        for (const Ring& ring : rings_of(rungs_in(wall, std::move(axes), line_width))) {
            if (perimeter(ring) > 3.5 * line_width)
                loops.push_back(simplified_ring(ring, 0.02 * line_width));
        }
    }
    return loops;
}

}  // namespace porepath
