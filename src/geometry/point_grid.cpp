#include "geometry/point_grid.hpp"

#include <numeric>

#include "geometry/polygon.hpp"

namespace porepath {

PointGrid::PointGrid(const std::vector<Point>& points, double cell)
    : points_(points.size()), indices_(points.size()) {
    if (!points.empty()) {
        const Box box = bounds(points);
        const Point size = box.size();
        // Sparse points get larger cells, so that memory follows their number.
        const double most_cells = 8.0 * static_cast<double>(points.size());
        per_mm_ = 1 / std::max({cell, std::sqrt(size.x * size.y / most_cells),
                                std::max(size.x, size.y) / most_cells});
        origin_ = box.low;
        columns_ = static_cast<int>(size.x * per_mm_) + 1;
        rows_ = static_cast<int>(size.y * per_mm_) + 1;
    }
    const auto cell_at = [&](Point p) { return row(p.y) * columns_ + column(p.x); };
    starts_.assign(static_cast<std::size_t>(columns_) * rows_ + 1, 0);
    for (const Point p : points) ++starts_[cell_at(p)];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (int i = static_cast<int>(points.size()) - 1; i >= 0; --i) {
        const int slot = --starts_[cell_at(points[i])];
        points_[slot] = points[i];
        indices_[slot] = i;
    }
}

}  // namespace porepath
