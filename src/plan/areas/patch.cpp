#include "plan/areas/patch.hpp"

#include "geometry/clip.hpp"
#include "geometry/lookup/point_grid.hpp"
#include "plan/areas/air.hpp"
#include "plan/join/resample.hpp"

namespace porepath {
namespace {

constexpr std::size_t foot_vertices = 3;  // either way from the start

// A joint between rows takes out one edge, which leaves the way back this far from the rows' ends.
constexpr double row_vertex_spacing = 0.7;

/// Starts the loop where its longest stretch along the outer side ends. Returns whether each vertex
/// is on that side.
std::vector<char> start_at_foot(Stroke& loop, const StripOrder& order) {
    std::vector<double> values;
    for (const StrokeVertex& vertex : loop.vertices) values.push_back(order.outwardness(vertex.at));
    const auto [least, most] = std::ranges::minmax(values);
    std::vector<char> outer;
    for (const double value : values) outer.push_back(static_cast<char>(2 * value > least + most));

    const auto count = std::ssize(outer);
    std::ptrdiff_t foot = 0;
    for (std::ptrdiff_t i = 0, run = 0, longest = 0; i < 2 * count; ++i) {
        run = outer[i % count] != 0 ? run + 1 : 0;
        if (run <= longest) continue;
        longest = run;
        foot = (i + 1) % count;
    }
    std::rotate(loop.vertices.begin(), loop.vertices.begin() + foot, loop.vertices.end());
    std::rotate(outer.begin(), outer.begin() + foot, outer.end());
    return outer;
}

/// The foot is the end at which the loop starts, and the inner side after it for as long as
/// that is held, and nothing leans on it.
std::vector<JointPlace> places_in_order(const Stroke& loop, const std::vector<char>& outer,
                                        const PatchSite& site, JointPlace foot) {
    using enum JointPlace;
    const Point end = lerp(loop.vertices.front().at, loop.vertices.back().at, 0.5);
    const JointPlace at_end = site.all_air.contains(end) ? row_foot : foot;
    const auto is_leant_on = [&](std::size_t i) {
        const auto [from, to] = bead_at(loop, i);
        return site.all_air.contains(to + loop.vertices[i].width * left_of(unit(to - from)));
    };
    std::vector<JointPlace> places;
    bool follows_foot = true;
    for (std::size_t i = 0; i < outer.size(); ++i) {
        const bool is_held = !site.all_air.contains(loop.vertices[i].at);
        follows_foot = follows_foot && is_held && outer[i] == 0 && !is_leant_on(i);
        const bool is_at_end = i < foot_vertices || i + foot_vertices >= outer.size();
        places.push_back(is_at_end && (is_held || at_end == row_foot) ? at_end
                         : follows_foot                               ? foot
                         : is_held                                    ? off_foot
                                                                      : in_air);
    }
    return places;
}

void add_loop(Patch& patch, Stroke loop, const PatchSite& site,
              const std::optional<StripOrder>& order) {
    const auto is_in_air = [&](std::size_t i) {
        return site.all_air.contains(loop.vertices[i].at);
    };
    patch.is_ordered = order.has_value();
    if (order) {
        const std::vector<char> outer = start_at_foot(loop, *order);
        for (std::size_t i = 0; i < outer.size() && order->foot == JointPlace::arch_foot; ++i)
            patch.leans_on_rim = patch.leans_on_rim || (outer[i] == 0 && is_in_air(i));
        std::ranges::copy(places_in_order(loop, outer, site, order->foot),
                          std::back_inserter(patch.places));
    } else {
        for (std::size_t i = 0; i < loop.vertices.size(); ++i)
            patch.places.push_back(is_in_air(i) ? JointPlace::in_air : JointPlace::free);
    }
    patch.loops.push_back(std::move(loop));
}

bool reaches_air(const Stroke& loop, const PatchSite& site) {
    return std::ranges::any_of(loop.vertices, [&](const StrokeVertex& vertex) {
        return site.all_air.contains(vertex.at);
    });
}

bool runs_beside_air(const Stroke& loop, const PatchSite& site) {
    for (std::size_t i = 0; i < bead_count(loop); ++i) {
        const auto [from, to] = bead_at(loop, i);
        if (site.all_air.contains(from - 0.8 * loop.vertices[i].width * left_of(unit(to - from))))
            return true;
    }
    return false;
}

/// The length of the beads that would fill the air that is left open.
double bare_length(const std::vector<BeadPiece>& pieces, const PatchSite& site) {
    const double width = site.widths.usual;
    Polyline middles;
    for (const BeadPiece& piece : pieces) middles.push_back(piece.line.at(0.5));
    const PointGrid beads(middles, 2 * width);
    const double pitch = 0.6 * width;
    const double reach = 0.9 * std::max(width, pieces.empty() ? 0 : pieces[0].width);
    std::vector<Segment> sides = edges(site.air);
    // The rim covers the first half bead of air.
    std::vector<Segment> held = sides;
    std::erase_if(held, [&](const Segment& side) { return is_on_wall(side, site.walls); });
    const SegmentGrid rim(std::move(held), width);
    for (Segment& side : sides) side = {side.from / pitch, side.to / pitch};
    double length = 0;
    for (const auto& [row, from, to] : row_spans(sides)) {
        for (int column = static_cast<int>(std::ceil(from)); column < to; ++column) {
            const Point p{column * pitch, row * pitch};
            bool is_open = true;
            beads.near(p, reach, [&](int, Point) { is_open = false; });
            if (is_open && !rim.nearest(p, width / 2)) length += pitch * pitch / width;
        }
    }
    return length;
}

}  // namespace

Slice PatchSite::core(double bead) const { return offset(area, -bead / 2, patch_tolerance * bead); }

void add_strips(Patch& patch, const Slice& strips, double bead, const PatchSite& site,
                const std::optional<StripOrder>& order) {
    const bool is_row = order && order->foot == JointPlace::row_foot;
    // The rim is smoothed, so a corner that is to lean on it needs a loop of the patch between.
    const auto is_needed = [&](const Stroke& loop) {
        return is_row || reaches_air(loop, site) || (order && runs_beside_air(loop, site));
    };
    for (const Island& strip :
         inset(strips, 0, thinnest_strip * bead, patch_tolerance * bead / 2)) {
        Strokes loops;
        for (const Ring& ring : strip.rings)
            loops.push_back(resampled(stroke_along(ring, bead, true),
                                      (is_row ? row_vertex_spacing : 1) * bead));
        std::erase_if(loops, [](const Stroke& loop) { return loop.vertices.size() < 3; });
        if (std::ranges::none_of(loops, is_needed)) continue;
        patch.strips.push_back(strip);
        for (Stroke& loop : loops) add_loop(patch, std::move(loop), site, order);
    }
}

std::vector<BeadPiece> pieces_over(const AreaMask& air, const Strokes& loops, double width,
                                   bool may_start_anywhere) {
    std::vector<BeadPiece> pieces;
    for (int i = 0; i < std::ssize(loops); ++i) {
        const std::size_t first = pieces.size();
        add_pieces(loops[i], i, width, pieces);
        const std::span own = std::span(pieces).subspan(first);
        for (BeadPiece& piece : own) {
            if (!air.contains(piece.line.at(0.5))) piece.hold = Hold::carried;
        }
        const auto start = std::ranges::find(own, Hold::carried, &BeadPiece::hold);
        if (!may_start_anywhere || start == own.end()) continue;
        std::rotate(own.begin(), start, own.end());
        pieces.push_back(BeadPiece(own.front()));  // the last run over air ends on it
    }
    return pieces;
}

double loose_length(const Patch& patch, const PatchSite& site, double longest_bridge) {
    const double width = site.widths.usual;
    const std::vector<BeadPiece> own =
        pieces_over(site.all_air, patch.loops, width, !patch.is_ordered);
    std::vector<BeadPiece> pieces;
    for (const BeadPiece& piece : own) {
        const Point middle = piece.line.at(0.5);
        if (piece.hold == Hold::loose && patch.leans_on_rim &&
            !site.walls.nearest(middle, piece.width)) {
            // The rim is not planned yet, but it will run beside the loop wherever that is held.
            const Point rim = middle - piece.width * left_of(unit(piece.line.to - piece.line.from));
            if (!site.all_air.contains(rim))
                pieces.push_back({{rim, rim}, piece.width, -1, Hold::carried});
        }
    }
    pieces.insert(pieces.end(), own.begin(), own.end());
    find_holds(pieces, width, longest_bridge);

    double length = 4 * bare_length(own, site);
    for (const BeadPiece& piece : pieces) {
        if (piece.hold == Hold::loose || (piece.hold == Hold::beside && !patch.is_ordered))
            length += piece.line.length();
    }
    return length;
}

}  // namespace porepath
