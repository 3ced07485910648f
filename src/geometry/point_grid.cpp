#include "geometry/point_grid.hpp"

#include "geometry/polygon.hpp"

namespace porepath {
namespace {

CellLists sorted_points(const std::vector<Point>& points, const CellGrid& grid) {
    std::vector<std::pair<int, int>> entries(points.size());
    for (int i = 0; i < std::ssize(points); ++i) entries[i] = {grid.cell_at(points[i]), i};
    return {grid.cells(), entries};
}

}  // namespace

PointGrid::PointGrid(const std::vector<Point>& points, double cell)
    : grid_(bounds(points), cell, points.size()),
      lists_(sorted_points(points, grid_)),
      points_(points.size()) {
    for (std::size_t k = 0; k < points.size(); ++k) points_[k] = points[lists_.items[k]];
}

}  // namespace porepath
