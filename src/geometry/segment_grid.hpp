#pragma once

#include <optional>
#include <utility>

#include "geometry/point_grid.hpp"
#include "geometry/segment.hpp"

namespace porepath {

/// Finds the segments near a place. They may be of any length.
class SegmentGrid {
public:
    SegmentGrid(std::vector<Segment> segments, double cell);

    const std::vector<Segment>& segments() const { return segments_; }

    /// Calls `visit(index)`, perhaps more than once, for every segment within `radius` of
    /// `centre`, and for some that are a little farther.
    template <class Visit>
    void near(Point centre, double radius, Visit visit) const {
        middles_.near(centre, radius + cell_ / 2, [&](int piece, Point) { visit(owners_[piece]); });
    }

    /// The nearest point of any segment, if there is one within `radius`.
    std::optional<Point> nearest(Point to, double radius) const;

    /// Every pair of segments that cross, once, with the lower index first.
    std::vector<std::pair<int, int>> crossings() const;

private:
    std::vector<Point> cut_into_pieces();

    std::vector<Segment> segments_;
    double cell_;
    std::vector<int> owners_;  // of the pieces, none longer than a cell
    std::vector<Point> pieces_;
    PointGrid middles_;
};

}  // namespace porepath
