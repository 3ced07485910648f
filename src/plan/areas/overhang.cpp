#include "plan/areas/overhang.hpp"

#include "geometry/clip.hpp"
#include "geometry/measured_ring.hpp"
#include "geometry/simplified_slice.hpp"
#include "plan/areas/air.hpp"

namespace porepath {
namespace {

// In line widths. A bead over air is not pressed flat, so it is narrower than its line, and must
// run closer to touch the one before it.
constexpr double air_spacing = 0.8;

/// Crosses the area from a ring that is a wall all round, where the way over air is shortest and
/// there is room for more beads behind it.
Polyline slit_from(const Ring& wall, const PatchSite& site) {
    const MeasuredRing ring(wall);
    const AreaMask area(site.area, mask_pitch * site.widths.usual);
    const double step = site.widths.usual / 4;
    const double count = std::min(64.0, std::ceil(ring.length() / step));
    std::pair<double, Polyline> best{infinity, {}};
    for (int k = 0; k < count; ++k) {
        const double place = ring.length() * k / count;
        const Point start = ring.at(place);
        const Point inwards = left_of(unit(ring.at(place + step) - ring.at(place - step)));
        if (inwards == Point{}) continue;
        double depth = step;
        while (depth < best.first && area.contains(start + depth * inwards)) depth += step;
        const Point end = start + depth * inwards;
        double cost = site.all_air.contains(end - 3 * step * inwards) ? depth + 1e6 : depth;
        const double room = 4 * site.widths.usual;
        if (const auto foot = site.walls.nearest(end + room / 2 * inwards, room / 2))
            cost += room - 2 * distance(foot->at, end + room / 2 * inwards);
        if (cost < best.first) best = {cost, {start - step * inwards, end + step * inwards}};
    }
    return best.second;
}

struct FreeWalls {
    std::vector<Polyline> lines;
    std::vector<Polyline> slits;
    Slice core;  // the site's, less the slits
};

/// The stretches of the area's outline that are walls and reach over air.
FreeWalls free_walls(const PatchSite& site, double bead) {
    std::vector<Polyline> lines;
    std::vector<Polyline> slits;
    const auto reaches_air = [&](const Polyline& line) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            const Segment side{line[i - 1], line[i]};
            const Point inside = 0.2 * site.widths.usual * left_of(unit(side.to - side.from));
            for (const double share : {0.1, 0.5, 0.9}) {
                if (site.all_air.contains(side.at(share) + inside)) return true;
            }
        }
        return false;
    };
    for (const Polyline& line : stretches_of(
             site.area, [&](const Segment& side) { return is_on_wall(side, site.walls); })) {
        if (!reaches_air(line)) continue;
        lines.push_back(simplified(line, patch_tolerance * bead));
        if (line.front() == line.back())
            slits.push_back(slit_from({line.begin(), line.end() - 1}, site));
    }
    Slice core = site.core(bead);
    if (!slits.empty())
        core = difference(core, thicken(slits, air_spacing / 2 * bead, patch_tolerance * bead));
    return {std::move(lines), std::move(slits), std::move(core)};
}

/// Each offset would double the points along a curve, unless the idle ones went.
Slice grown_by(Slice slice, double by, double width) {
    return offset(simplified_slice(std::move(slice), patch_tolerance * width / 2), by,
                  patch_tolerance * width);
}

/// Up to `most`.
std::function<double(Point)> distance_from(const Slice& slice, double most) {
    return [grid = SegmentGrid(edges(slice), most), most](Point p) {
        const auto foot = grid.nearest(p, most);
        return foot ? distance(foot->at, p) : most;
    };
}

}  // namespace

Patch arch_patch(const PatchSite& site) {
    const double width = site.widths.usual;
    const double spacing = air_spacing * width;
    auto [lines, slits, left] = free_walls(site, width);
    Slice reached = thicken(lines, width / 2 + spacing, patch_tolerance * width);
    if (!slits.empty()) {
        std::ranges::move(thicken(slits, 1.5 * spacing, patch_tolerance * width),
                          std::back_inserter(reached));
        reached = fill(rings_of(reached));
    }
    std::vector<std::pair<Slice, StripOrder>> arches;
    while (!reached.empty()) {
        arches.emplace_back(intersection(left, reached),
                            StripOrder{distance_from(reached, 2 * width), JointPlace::arch_foot});
        if (difference(site.air, reached).empty()) break;
        reached = grown_by(std::move(reached), spacing, width);
        left = difference(left, reached);
        if (left.empty()) break;
        reached = grown_by(std::move(reached), spacing, width);
    }
    Patch patch;
    for (auto arch = arches.rbegin(); arch != arches.rend(); ++arch)
        add_strips(patch, arch->first, width, site, arch->second);
    return patch;
}

Patch row_patch(const PatchSite& site) {
    // Each turn is a weak place, and wide rows have fewer.
    const double width = site.widths.clamped(1.25 * site.widths.usual);
    Slice left = free_walls(site, width).core;
    // The first row lies on held ground, and the last ends at the farthest wall.
    Slice reached = difference(site.area, offset(site.air, 0.75 * planned_reach * site.widths.usual,
                                                 patch_tolerance * width));
    if (reached.empty()) return {};
    // Its two beads must not lie farther apart than the others.
    left =
        intersection(left, offset(site.air, 0.75 * planned_reach * site.widths.usual + 0.65 * width,
                                  patch_tolerance * width));
    const auto reach_of = distance_from(reached, norm(bounds(site.area).size()));
    double farthest = width;
    for (const Segment& side : edges(intersection(left, site.air)))
        farthest = std::max({farthest, reach_of(side.from), reach_of(side.at(0.5))});
    const double pairs = std::ceil(farthest / (2 * air_spacing * width) + 0.25);
    const double spacing = std::max(farthest / (2 * pairs), 0.55 * width);

    Patch patch;
    patch.has_wide_strips = true;
    for (Slice row = intersection(left, reached); !row.empty();) {
        const Slice spaced = grown_by(row, spacing, width);
        Slice next = inset(difference(left, spaced), 0, 1.1 * thinnest_strip * width,
                           patch_tolerance * width);
        // Where no further row has room, this one goes on to the wall.
        const Slice widened =
            difference(intersection(left, grown_by(spaced, thinnest_strip * width, width)),
                       grown_by(next, spacing, width));
        const auto inwardness = distance_from(reached, 2 * width);
        const auto is_reached = AreaMask(reached, mask_pitch * width);
        const auto outwardness = [&](Point p) {
            return is_reached.contains(p) ? -inwardness(p) : 0;
        };
        add_strips(patch, widened, width, site, StripOrder{outwardness, JointPlace::row_foot});
        left = std::move(next);
        reached = grown_by(spaced, spacing, width);
        row = intersection(left, reached);
    }
    return patch;
}

}  // namespace porepath
