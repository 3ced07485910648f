#include "print/comb.hpp"

#include <queue>

namespace porepath {
namespace {

std::vector<Box> island_boxes(const Slice& slice) {
    std::vector<Box> boxes;
    for (const Island& island : slice) boxes.push_back(bounds(island.outline()));
    return boxes;
}

/// The triangle of material that `p` lies deepest in, or least far outside.
int triangle_at(const Triangulation& triangles, Point p) {
    int best = Delaunay::none;
    double deepest = -infinity;
    for (int first = 0; first < triangles.mesh.half_edges() && deepest < 0; first += 3) {
        if (!triangles.is_inside(first)) continue;
        double depth = infinity;
        for (int side = first; side < first + 3 && depth > deepest; ++side) {
            const auto [from, to] = triangles.segment(side);
            depth = std::min(depth, cross(unit(to - from), p - from));
        }
        if (depth <= deepest) continue;
        deepest = depth;
        best = first / 3;
    }
    return best;
}

/// A* from chord to chord. Each half of a chord has one stop, `margin` from the wall that it
/// leaves.
std::optional<Polyline> way_across_chords(const Triangulation& triangles, const Segment& way,
                                          double margin, double longest) {
    const auto stop_on = [&](int half) {
        const Segment chord = triangles.segment(half);
        return chord.at(std::min(0.5, margin / chord.length()));
    };
    std::vector<double> walked(triangles.mesh.half_edges(), infinity);
    std::vector<int> came_from(walked.size(), Delaunay::none);
    std::priority_queue<std::pair<double, int>> pending;  // by the least whole length, negated

    const auto cross_triangle = [&](int triangle, int last, Point from, double so_far) {
        for (int side = 3 * triangle; side < 3 * triangle + 3; ++side) {
            if (!triangles.is_chord(side)) continue;
            for (const int half : {side, triangles.mesh.twin(side)}) {
                const Point stop = stop_on(half);
                const double there = so_far + distance(from, stop);
                const double whole = there + distance(stop, way.to);
                if (there >= walked[half] || whole > longest) continue;
                walked[half] = there;
                came_from[half] = last;
                pending.emplace(-whole, half);
            }
        }
    };

    const int start = triangle_at(triangles, way.from);
    const int goal = triangle_at(triangles, way.to);
    if (start == Delaunay::none) return std::nullopt;
    cross_triangle(start, Delaunay::none, way.from, 0);
    while (!pending.empty()) {
        const int half = pending.top().second;
        pending.pop();
        for (const int triangle : {half / 3, triangles.mesh.twin(half) / 3}) {
            if (triangle != goal) {
                cross_triangle(triangle, half, stop_on(half), walked[half]);
                continue;
            }
            Polyline line{way.to};
            for (int at = half; at != Delaunay::none; at = came_from[at]) {
                line.push_back(stop_on(at));
            }
            line.push_back(way.from);
            std::ranges::reverse(line);
            return line;
        }
    }
    return std::nullopt;
}

}  // namespace

Comb::Comb(const Slice& slice, const Boundary& boundary, double line_width)
    : slice_(slice),
      boundary_(boundary),
      line_width_(line_width),
      islands_(island_boxes(slice)),
      triangulations_(slice.size()) {}

std::optional<Polyline> Comb::route(const Segment& way, double longest) {
    if (boundary_.encloses(way)) return Polyline{way.from, way.to};
    for (const std::size_t i : islands_.touching({way.to, way.to})) {
        if (!contains(slice_[i], way.to) || !contains(slice_[i], way.from)) continue;
        std::optional<Triangulation>& triangles = triangulations_[i];
        if (!triangles) triangles = triangulate(slice_[i], 3 * line_width_);
        const auto line = way_across_chords(*triangles, way, line_width_, longest);
        if (line) return pulled_taut(*line);
    }
    return std::nullopt;
}

Polyline Comb::pulled_taut(const Polyline& line) const {
    Polyline taut{line.front()};
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
        // A short cut that grazed a wall would leave its ooze there.
        const Segment short_cut{taut.back(), line[i + 1]};
        if (boundary_.is_near(line_width_ / 4, short_cut)) taut.push_back(line[i]);
    }
    taut.push_back(line.back());
    return taut;
}

}  // namespace porepath
