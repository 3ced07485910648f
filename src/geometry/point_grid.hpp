#pragma once

#include <vector>

#include "geometry/point.hpp"

namespace porepath {

/// Finds the points near a place. Quickest when queries reach about one `cell`.
class PointGrid {
public:
    PointGrid(const std::vector<Point>& points, double cell);

    /// Calls `visit(index, point)` for every point within `radius` of `centre`.
    template <class Visit>
    void near(Point centre, double radius, Visit visit) const {
        const int left = column(centre.x - radius);
        const int right = column(centre.x + radius);
        for (int y = row(centre.y - radius), top = row(centre.y + radius); y <= top; ++y) {
            const int end = starts_[y * columns_ + right + 1];
            for (int k = starts_[y * columns_ + left]; k < end; ++k) {
                if (squared_distance(points_[k], centre) <= radius * radius) {
                    visit(indices_[k], points_[k]);
                }
            }
        }
    }

private:
    int column(double x) const { return cell_of(x - origin_.x, columns_); }
    int row(double y) const { return cell_of(y - origin_.y, rows_); }
    int cell_of(double offset, int count) const {
        return static_cast<int>(std::clamp(offset * per_mm_, 0.0, count - 1.0));
    }

    Point origin_;
    double per_mm_ = 1;
    int columns_ = 1;
    int rows_ = 1;
    std::vector<int> starts_;  // of each cell in `points_`, row by row
    std::vector<Point> points_;
    std::vector<int> indices_;
};

}  // namespace porepath
