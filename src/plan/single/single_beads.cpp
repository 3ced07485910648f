#include "plan/single/single_beads.hpp"

#include <set>

#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "geometry/lookup/segment_grid.hpp"
#include "plan/areas/core.hpp"
#include "plan/finish/narrow_at_walls.hpp"
#include "plan/finish/simplify_path.hpp"
#include "plan/finish/uncross.hpp"
#include "plan/join/resample.hpp"
#include "plan/single/double_webs.hpp"
#include "plan/single/tees.hpp"
#include "plan/single/trails.hpp"
#include "plan/single/wall_axis.hpp"

namespace porepath {
namespace {

// In line widths:
constexpr double least_mean = 0.64;
constexpr double most_mean = 1.36;
constexpr double thickest_place = 2;  // where walls of 1.3 meet
constexpr double thickest_web = 1.7;  // a slanted wall has a wider section
constexpr double shortest_wall = 2.5;

Stroke stroke_of(Polyline trail, double width) {
    const bool closed = trail.size() > 2 && trail.front() == trail.back();
    if (closed) trail.pop_back();
    return stroke_along(trail, width, closed);
}

/// Carries a line that has stopped short of its wall's free end on to it.
void reach_wall_end(Polyline& line, const SegmentGrid& walls, double width) {
    const Point end = line.back();
    auto before = line.rbegin() + 1;
    while (before + 1 != line.rend() && distance(*before, end) < width / 2) ++before;
    const Point heading = unit(end - *before);
    const Segment ray{end, end + 1.5 * width * heading};
    double way = infinity;
    walls.near(ray.at(0.5), ray.length() / 2, [&](int index) {
        const auto [from, to] = walls.segments()[index];
        const double facing = cross(heading, unit(to - from));
        if (facing > 0.5 && crosses(ray, {from, to}))
            way = std::min(way, cross(from - end, unit(to - from)) / facing);
    });
    if (way < infinity && way > 0.15 * width) line.push_back(end + (way - 0.1 * width) * heading);
}

std::vector<Polyline> wall_trails(std::vector<Polyline> lines, const Island& island,
                                  const SegmentGrid& walls, double width) {
    lines = trails(std::move(lines), 0.8 * width, width);
    for (Polyline& line : lines) {
        for (int end = 0; end < 2 && line.front() != line.back(); ++end) {
            // At a junction, the wall ahead is the far side of another bead's.
            const auto side = walls.nearest(line.back(), width);
            Polyline longer = line;
            reach_wall_end(longer, walls, width);
            const Point tip = longer.back();
            const Point aside = 0.9 * width * left_of(unit(tip - line.back()));
            if (side && !contains(island, tip + aside) && !contains(island, tip - aside))
                line = std::move(longer);
            std::ranges::reverse(line);
        }
    }
    return lines;
}

struct WallBeads {
    Strokes strokes;
    double length = 0;
    double mean = 0;  // of the walls' thickness
    double thickest = 0;
    double uneven = 0;  // the length that is well outside the range of the mean
};

WallBeads wall_beads(const Island& island, const Widths& widths) {
    const double width = widths.usual;
    const SegmentGrid walls(edges(island), width);
    const auto thickness_at = [&](Point p) {
        const auto foot = walls.nearest(p, 2 * width);
        return foot ? 2 * distance(foot->at, p) : 4 * width;
    };
    std::vector<Polyline> axis =
        wall_axis(island, width, std::clamp(widths.least, 0.3 * width, 0.55 * width));
    WallBeads result;
    // The beads pass beside the middle of a junction.
    for (const Polyline& line : axis)
        result.thickest =
            std::max({result.thickest, thickness_at(line.front()), thickness_at(line.back())});
    for (const Polyline& trail : wall_trails(std::move(axis), island, walls, width)) {
        if (length(trail) < width / 2) continue;
        Stroke stroke = resampled(stroke_of(simplified(trail, 0.004 * width), width), 0.7 * width);
        std::vector<double> thickness;
        for (const StrokeVertex& vertex : stroke.vertices)
            thickness.push_back(thickness_at(vertex.at));
        result.thickest = std::max(result.thickest, std::ranges::max(thickness));
        // The nearest wall is the end's own at a free end, and a corner's at a junction.
        const auto count = std::ssize(thickness);
        for (std::ptrdiff_t i = 0; i < count; ++i) {
            std::array<double, 5> near{};
            const auto middle =
                stroke.closed || count < 5 ? i : std::clamp<std::ptrdiff_t>(i, 2, count - 3);
            for (int k = 0; k < 5; ++k)
                near.at(k) = thickness[(middle + k - 2 + 2 * count) % count];
            std::ranges::sort(near);
            stroke.vertices[i].width = widths.clamped(near[2]);
            if (static_cast<std::size_t>(i) == bead_count(stroke)) continue;
            result.length += bead_at(stroke, i).length();
            if (near[2] < 0.6 * width || near[2] > 1.45 * width)
                result.uneven += bead_at(stroke, i).length();
            result.mean += bead_at(stroke, i).length() * near[2];
        }
        result.strokes.push_back(simplify_path(stroke, width));
    }
    narrow_at_walls(result.strokes, walls, widths, [](Point) { return true; });
    if (result.length > 0) result.mean /= result.length;
    return result;
}

bool is_worth_a_bead(const WallBeads& beads, double width) {
    return beads.length >= shortest_wall * width && beads.mean >= least_mean * width;
}

/// A speck that tapers to both ends. One bead would spill there, and a small loop need not.
bool is_lens(const Island& island, const WallBeads& beads) {
    const bool is_speck =
        island.rings.size() == 1 && beads.strokes.size() == 1 && beads.length < 6 * beads.thickest;
    const bool spills = beads.mean * beads.length > 1.08 * area(island);
    const bool bulges = beads.thickest > 1.25 * beads.mean;
    return is_speck && (spills || bulges);
}

Slice covered_by(const Strokes& strokes, double radius) {
    std::vector<Polyline> lines;
    for (const Stroke& stroke : strokes)
        lines.push_back(stroke.closed ? closed_polyline(centre_line(stroke)) : centre_line(stroke));
    return thicken(lines, radius, radius / 10);
}

/// What of `area` is farther than `room` from all of the beads.
Slice clear_of(const Slice& area, const SegmentGrid& beads, double room) {
    std::set<int> near;
    for (const Segment& side : edges(area)) {
        beads.near(side.at(0.5), side.length() / 2 + room, [&](int bead) {
            if (distance(side, beads.segments()[bead]) < 0.8 * room) near.insert(bead);
        });
    }
    std::vector<Polyline> lines;
    for (const int bead : near)
        lines.push_back({beads.segments()[bead].from, beads.segments()[bead].to});
    return difference(area, thicken(lines, room, room / 10));
}

void add_omissions(LayerPlan& plan, const Island& island, const Strokes& strokes, double width) {
    for (const Island& piece :
         without_specks(difference({island}, covered_by(strokes, 1.1 * width)), width * width / 2))
        plan.omissions.push_back(omission_of(piece));
}

bool is_too_thick(const WallBeads& beads, double width) {
    return beads.mean > most_mean * width || beads.thickest > thickest_place * width;
}

bool leaves_area_bare(const WallBeads& beads, const Island& island, double width) {
    return area(island) > 1.5 * width * beads.length ||
           area(island) > 1.25 * beads.mean * beads.length + width * width;
}

bool is_too_uneven(const WallBeads& beads) { return beads.uneven > 0.2 * beads.length; }

}  // namespace

std::optional<LayerPlan> plan_single_walls(const Island& island, const Widths& widths,
                                           bool double_webs) {
    const double width = widths.usual;
    double rim = 0;
    for (const Ring& ring : island.rings) rim += perimeter(ring);
    // Junctions add area and no rim.
    if (2 * area(island) > 1.7 * width * rim || rim < 2 * shortest_wall * width)
        return std::nullopt;
    WallBeads beads = wall_beads(island, widths);
    if (!is_worth_a_bead(beads, width) || is_too_thick(beads, width) ||
        leaves_area_bare(beads, island, width) || is_too_uneven(beads))
        return std::nullopt;
    if (widths.least < widths.most && is_lens(island, beads)) return std::nullopt;
    if (double_webs && beads.strokes.size() > 1)
        beads.strokes = plan_surface(wall_axis(island, width, 0.5 * width), width, true).strokes;
    LayerPlan plan;
    if (!double_webs) plan.web_strokes = std::ssize(beads.strokes) - 1;
    add_omissions(plan, island, beads.strokes, width);
    plan.strokes = round_and_uncross(std::move(beads.strokes), width);
    return plan;
}

void add_single_walls(LayerPlan& plan, const Island& island, double width) {
    if (plan.omissions.empty()) return;
    // Where such walls meet there may be room for a dot, which should not break them up.
    // A hub is too thick for their beads to fill, and keeps its own.
    const SegmentGrid hubs(edges(offset({island}, -thickest_place / 2 * width, 0.02 * width)),
                           2 * width);
    const auto is_dot = [&](const Stroke& stroke) {
        const Ring line = centre_line(stroke);
        return stroke.closed && perimeter(line) < 6 * width &&
               std::ranges::none_of(line,
                                    [&](Point p) { return hubs.nearest(p, width).has_value(); });
    };
    Strokes dots;
    std::ranges::copy_if(plan.strokes, std::back_inserter(dots), is_dot);
    std::erase_if(plan.strokes, is_dot);
    const Slice thin = merged(core_of(island, width).left_out,
                              intersection({island}, covered_by(dots, 1.3 * width)));

    const SegmentGrid laid(beads_of(plan.strokes), 2 * width);
    bool has_more = false;
    for (const Island& piece : clear_of(thin, laid, 0.6 * width)) {
        WallBeads beads = wall_beads(piece, {width, width, width});
        if (!is_worth_a_bead(beads, width)) continue;
        const SegmentGrid sides(edges(piece), width);
        std::erase_if(plan.omissions, [&](const Omission& omission) {
            return sides.nearest(omission.place, width).has_value();
        });
        std::erase_if(dots, [&](const Stroke& dot) { return contains(piece, dot.vertices[0].at); });
        add_omissions(plan, piece, beads.strokes, width);
        std::ranges::move(beads.strokes, std::back_inserter(plan.strokes));
        has_more = true;
    }
    std::ranges::move(dots, std::back_inserter(plan.strokes));
    if (has_more) plan.strokes = round_and_uncross(std::move(plan.strokes), width);
}

Webs split_off_webs(const Island& island, const Widths& widths) {
    const double width = widths.usual;
    const double thickest = std::min(thickest_web * width, std::max(widths.most, 1.3 * width));
    const Slice thick = without_specks(without_thin({island}, thickest), 12 * width * width);
    Webs webs;
    Slice taken;
    // The hairs between the two would link the webs up.
    for (const Island& piece : without_thin(difference({island}, thick), 0.3 * width)) {
        WallBeads beads = wall_beads(piece, widths);
        if (!is_worth_a_bead(beads, width)) continue;
        add_omissions(webs.plan, piece, beads.strokes, width);
        std::ranges::move(beads.strokes, std::back_inserter(webs.plan.strokes));
        taken.push_back(piece);
    }
    webs.rest = without_specks(difference({island}, offset(taken, 0.01 * width, 0.01 * width)),
                               width * width / 2);
    return webs;
}

LayerPlan plan_surface(std::vector<Polyline> lines, double width, bool double_webs) {
    lines = split_at_tees(std::move(lines), width / 8, width);
    if (double_webs) lines = with_double_webs(std::move(lines), width / 8, width);
    LayerPlan plan;
    for (const Polyline& trail : trails(std::move(lines), width / 8, width)) {
        if (length(trail) < width) {
            plan.omissions.push_back({trail.front(), length(trail) * width});
        } else {
            plan.strokes.push_back(stroke_of(simplified(trail, 0.01 * width), width));
        }
    }
    plan.strokes = round_and_uncross(std::move(plan.strokes), width);
    return plan;
}

}  // namespace porepath
