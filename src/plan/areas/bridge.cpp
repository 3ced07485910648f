#include "plan/areas/bridge.hpp"

#include "geometry/clip.hpp"
#include "plan/areas/air.hpp"

namespace porepath {
namespace {

constexpr int even_directions = 12;
constexpr std::size_t edge_directions = 4;

double longest_span(const std::vector<Segment>& sides, Point direction, double pitch) {
    std::vector<Segment> turned;
    const auto turn = [&](Point p) {
        return Point{dot(direction, p), cross(direction, p) / pitch};
    };
    for (const auto& [from, to] : sides) turned.push_back({turn(from), turn(to)});
    double longest = 0;
    for (const Span& span : row_spans(turned)) longest = std::max(longest, span.to - span.from);
    return longest;
}

/// Along the longest free edges, across the longest held ones, and evenly all round.
std::vector<Point> directions_to_try(std::vector<Segment> sides, const PatchSite& site) {
    std::ranges::stable_sort(sides, std::greater{}, &Segment::length);
    std::vector<Point> directions;
    std::array<std::size_t, 2> taken{};
    for (const Segment& side : sides) {
        const bool is_free = is_on_wall(side, site.walls);
        if (++taken[is_free ? 1 : 0] > edge_directions) continue;
        const Point along = unit(side.to - side.from);
        directions.push_back(is_free ? along : left_of(along));
    }
    for (int k = 0; k < even_directions; ++k)
        directions.push_back(
            {std::cos(pi * k / even_directions), std::sin(pi * k / even_directions)});
    return directions;
}

/// The box to cover with lines, with x along their direction and y to their left.
Box box_to_cover(const PatchSite& site, Point direction) {
    Box whole;  // with x along the direction
    Box free;
    for (const Segment& side : edges(site.air)) {
        for (const Point p : {side.from, side.to}) {
            whole.add({dot(direction, p), cross(direction, p)});
            if (is_on_wall(side, site.walls)) free.add({dot(direction, p), cross(direction, p)});
        }
    }
    // Where a side is held, the lines go on to the edge of the layer below.
    const double more = planned_reach * site.widths.usual;
    if (free.low.y > whole.low.y + more) whole.low.y -= more;
    if (free.high.y < whole.high.y - more) whole.high.y += more;
    return whole;
}

Patch striped(const PatchSite& site, Point direction, bool in_order) {
    std::optional<StripOrder> order;
    if (in_order)
        order = {[direction](Point p) { return cross(direction, p); }, JointPlace::arch_foot};
    const Box box = box_to_cover(site, direction);
    const double pairs = std::max(1.0, std::round(box.size().y / (2 * site.widths.usual) + 0.1));
    const double spacing = box.size().y / (2 * pairs);
    const Box ends = box.grown(20 * site.widths.usual);
    const auto corner = [&](double x, int line) {
        return x * direction + (box.low.y + (line + 0.5) * spacing) * left_of(direction);
    };
    const double bead = site.widths.clamped(spacing);
    const Slice core = site.core(bead);
    Patch patch;
    for (int line = 0; line < 2 * pairs; line += 2) {
        const Ring stripe{corner(ends.low.x, line), corner(ends.high.x, line),
                          corner(ends.high.x, line + 1), corner(ends.low.x, line + 1)};
        add_strips(patch, intersection(core, {Island{{stripe}}}), bead, site, order);
    }
    return patch;
}

}  // namespace

BridgeWay best_bridge_way(const PatchSite& site) {
    const std::vector<Segment> sides = edges(site.air);
    std::vector<Segment> free;
    std::ranges::copy_if(sides, std::back_inserter(free),
                         [&](const Segment& side) { return is_on_wall(side, site.walls); });

    std::vector<BridgeWay> ways;
    for (const Point direction : directions_to_try(sides, site)) {
        BridgeWay& way = ways.emplace_back(BridgeWay{direction, 0, 0, !free.empty()});
        for (const auto& [from, to] : free) way.unanchored += std::abs(cross(direction, to - from));
    }
    const double enough =
        std::ranges::min(ways, {}, &BridgeWay::unanchored).unanchored + 0.02 * site.widths.usual;
    std::erase_if(ways, [&](const BridgeWay& way) { return way.unanchored > enough; });
    for (BridgeWay& way : ways)
        way.longest_span = longest_span(sides, way.direction, site.widths.usual / 2);
    // The edges come first, and a slant that gains next to nothing is not worth its ragged ends.
    const double shortest = std::ranges::min(ways, {}, &BridgeWay::longest_span).longest_span;
    return *std::ranges::find_if(
        ways, [&](const BridgeWay& way) { return way.longest_span <= 1.02 * shortest; });
}

Patch bridge_patch(const PatchSite& site, const BridgeWay& way) {
    if (way.longest_span < site.longest_bridge) return striped(site, way.direction, false);
    Patch one = striped(site, way.direction, true);
    Patch other = striped(site, -way.direction, true);
    const auto loose = [&](const Patch& patch) {
        return loose_length(patch, site, site.longest_bridge);
    };
    return loose(one) <= loose(other) ? std::move(one) : std::move(other);
}

}  // namespace porepath
