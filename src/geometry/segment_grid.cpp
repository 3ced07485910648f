#include "geometry/segment_grid.hpp"

#include "geometry/parallel.hpp"

namespace porepath {
namespace {

Box box_round(const std::vector<Segment>& segments) {
    Box box;
    for (const auto& [from, to] : segments) {
        box.add(from);
        box.add(to);
    }
    return box;
}

CellLists sorted_segments(const std::vector<Segment>& segments, const CellGrid& grid) {
    std::vector<std::pair<int, int>> entries;
    entries.reserve(3 * segments.size());
    const double per_piece = 0.5 / grid.side();
    for (int i = 0; i < std::ssize(segments); ++i) {
        const auto add = [&](const Segment& piece) {
            grid.for_rows(piece.bounds(), [&](int first, int end) {
                for (int cell = first; cell < end; ++cell) entries.emplace_back(cell, i);
            });
        };
        // The box round a long slanted segment is mostly empty.
        const Point size = segments[i].bounds().size();
        const int count = static_cast<int>(std::min(size.x, size.y) * per_piece) + 1;
        if (count == 1) add(segments[i]);
        for (int k = 0; k < count && count > 1; ++k)
            add({segments[i].at(1.0 * k / count), segments[i].at((k + 1.0) / count)});
    }
    return {grid.cells(), entries};
}

}  // namespace

SegmentGrid::SegmentGrid(std::vector<Segment> segments, double cell)
    : segments_(std::move(segments)),
      grid_(box_round(segments_), cell, 4 * segments_.size()),
      lists_(sorted_segments(segments_, grid_)) {}

std::optional<SegmentGrid::Foot> SegmentGrid::nearest(Point to, double radius) const {
    std::optional<Foot> best;
    double least = radius * radius;
    near(to, radius, [&](int i) {
        const Point foot = nearest_point(segments_[i], to);
        if (const double apart = squared_distance(foot, to); apart <= least) {
            least = apart;
            best = {foot, i};
        }
    });
    return best;
}

SegmentGrid::Foot SegmentGrid::nearest_along(Point to, int segment) const {
    Foot best{nearest_point(segments_[segment], to), segment};
    for (const int step : {1, -1}) {
        for (int i = segment + step; i >= 0 && i < std::ssize(segments_); i += step) {
            const Point foot = nearest_point(segments_[i], to);
            if (squared_distance(foot, to) >= squared_distance(best.at, to)) break;
            best = {foot, i};
        }
    }
    return best;
}

std::vector<std::pair<int, int>> SegmentGrid::crossings() const {
    const std::vector<int>& items = lists_.items;
    auto pairs = gather_ranges<std::pair<int, int>>(
        grid_.cells(), 1 << 15, [&](int first, int last, auto& found) {
            for (int cell = first; cell < last; ++cell) {
                for (int a = lists_.starts[cell], end = lists_.starts[cell + 1]; a + 1 < end; ++a) {
                    for (int b = a + 1; b < end; ++b) {
                        if (crosses(segments_[items[a]], segments_[items[b]]))
                            found.emplace_back(items[a], items[b]);
                    }
                }
            }
        });
    std::ranges::sort(pairs);
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return pairs;
}

}  // namespace porepath
