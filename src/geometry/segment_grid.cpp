#include "geometry/segment_grid.hpp"

namespace porepath {

SegmentGrid::SegmentGrid(std::vector<Segment> segments, double cell)
    : segments_(std::move(segments)),
      cell_(cell),
      pieces_(cut_into_pieces()),
      middles_(pieces_, cell) {}

std::vector<Point> SegmentGrid::cut_into_pieces() {
    std::vector<Point> middles;
    for (int i = 0; i < std::ssize(segments_); ++i) {
        const int count = static_cast<int>(segments_[i].length() / cell_) + 1;
        for (int k = 0; k < count; ++k) {
            middles.push_back(segments_[i].at((k + 0.5) / count));
            owners_.push_back(i);
        }
    }
    return middles;
}

std::optional<Point> SegmentGrid::nearest(Point to, double radius) const {
    std::optional<Point> best;
    double least = radius * radius;
    near(to, radius, [&](int i) {
        const Point foot = nearest_point(segments_[i], to);
        if (const double apart = squared_distance(foot, to); apart <= least) {
            least = apart;
            best = foot;
        }
    });
    return best;
}

std::vector<std::pair<int, int>> SegmentGrid::crossings() const {
    std::vector<std::pair<int, int>> pairs;
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
        const int i = owners_[piece];
        near(pieces_[piece], cell_ / 2, [&](int j) {
            if (i < j && crosses(segments_[i], segments_[j])) pairs.emplace_back(i, j);
        });
    }
    std::ranges::sort(pairs);
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return pairs;
}

}  // namespace porepath
