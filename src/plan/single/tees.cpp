#include "plan/single/tees.hpp"

#include <map>

#include "geometry/lookup/point_grid.hpp"
#include "geometry/lookup/segment_grid.hpp"
#include "plan/single/trails.hpp"

namespace porepath {
namespace {

/// The ends that no other is near. Line k has the ends 2k and 2k + 1.
std::map<std::size_t, Point> free_ends(const std::vector<Polyline>& lines, double reach,
                                       double width) {
    const Polyline places = ends_of(lines);
    const PointGrid grid(places, width);
    std::map<std::size_t, Point> found;
    for (std::size_t end = 0; end < places.size(); ++end) {
        int count = 0;
        grid.near(places[end], reach, [&](int, Point) { ++count; });
        if (count == 1) found[end] = places[end];
    }
    return found;
}

/// `cuts` has the points on each side of the line, by the index of the side's first corner.
void add_pieces(std::vector<Polyline>& pieces, const Polyline& line,
                std::map<std::size_t, Polyline> cuts) {
    Polyline piece{line.front()};
    const auto go_to = [&](Point p) {
        if (p != piece.back()) piece.push_back(p);
    };
    for (std::size_t side = 0; side + 1 < line.size(); ++side) {
        if (const auto found = cuts.find(side); found != cuts.end()) {
            std::ranges::sort(found->second, {}, [&](Point p) { return distance(line[side], p); });
            for (const Point cut : found->second) {
                go_to(cut);
                if (piece.size() > 1) pieces.push_back(std::exchange(piece, {cut}));
            }
        }
        go_to(line[side + 1]);
    }
    if (piece.size() > 1) pieces.push_back(std::move(piece));
}

}  // namespace

std::vector<Polyline> split_at_tees(std::vector<Polyline> lines, double reach, double width) {
    if (lines.size() < 2) return lines;
    const std::map<std::size_t, Point> ends = free_ends(lines, reach, width);
    if (ends.empty()) return lines;

    std::vector<Segment> sides;
    std::vector<std::pair<std::size_t, std::size_t>> owners;  // the line, and its side
    for (std::size_t k = 0; k < lines.size(); ++k) {
        for (std::size_t side = 0; side + 1 < lines[k].size(); ++side) {
            sides.push_back({lines[k][side], lines[k][side + 1]});
            owners.emplace_back(k, side);
        }
    }
    const SegmentGrid grid(sides, 2 * width);
    const auto ends_near = [&](std::size_t line, Point p) {
        return std::ranges::any_of(std::array{2 * line, 2 * line + 1}, [&](std::size_t end) {
            return ends.contains(end) && distance(ends.at(end), p) < width;
        });
    };
    std::vector<std::map<std::size_t, Polyline>> cuts(lines.size());
    for (const auto& end : ends) {
        const Point p = end.second;
        std::optional<SegmentGrid::Foot> best;
        grid.near(p, width / 2, [&](int i) {
            // This passes over its own line too. Two free ends are a crack, and no tee.
            if (ends_near(owners[i].first, p)) return;
            const Point foot = nearest_point(sides[i], p);
            if (distance(foot, p) < (best ? distance(best->at, p) : width / 2)) best = {foot, i};
        });
        if (!best) continue;
        Polyline& own = lines[end.first / 2];
        (end.first % 2 == 0 ? own.front() : own.back()) = best->at;
        const auto [line, side] = owners[best->segment];
        cuts[line][side].push_back(best->at);
    }
    std::vector<Polyline> pieces;
    for (std::size_t k = 0; k < lines.size(); ++k) add_pieces(pieces, lines[k], std::move(cuts[k]));
    return pieces;
}

}  // namespace porepath
