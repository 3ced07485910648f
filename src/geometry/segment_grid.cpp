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

/// Calls `visit(first, end)` with runs of cells that hold all of the segment.
template <class Visit>
void cells_along(const Segment& segment, const CellGrid& grid, Visit visit) {
    // The box round a long slanted segment is mostly empty.
    const Box box = segment.bounds();
    const double across = std::min(box.size().x, box.size().y);
    if (across < 2 * grid.side()) return grid.for_rows(box, visit);
    const int count = static_cast<int>(across / (2 * grid.side())) + 1;
    for (int k = 0; k < count; ++k)
        grid.for_rows(Segment{segment.at(1.0 * k / count), segment.at((k + 1.0) / count)}.bounds(),
                      visit);
}

CellLists sorted_segments(const std::vector<Segment>& segments, const CellGrid& grid) {
    std::vector<std::pair<int, int>> entries;
    entries.reserve(3 * segments.size());
    for (int i = 0; i < std::ssize(segments); ++i) {
        cells_along(segments[i], grid, [&](int first, int end) {
            for (int cell = first; cell < end; ++cell) entries.emplace_back(cell, i);
        });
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
    using Pairs = std::vector<std::pair<int, int>>;
    const auto find = [&](int first, int end, Pairs& found) {
        for (int i = first; i < end; ++i) {
            cells_along(segments_[i], grid_, [&](int first_cell, int end_cell) {
                for (int k = lists_.starts[first_cell], last = lists_.starts[end_cell]; k < last;
                     ++k) {
                    const int j = lists_.items[k];
                    if (crosses(segments_[i], segments_[j]) && i < j) found.emplace_back(i, j);
                }
            });
        }
    };
    Pairs pairs =
        gather_ranges<Pairs::value_type>(static_cast<int>(segments_.size()), 1 << 14, find);
    std::ranges::sort(pairs);
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return pairs;
}

}  // namespace porepath
